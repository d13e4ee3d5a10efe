package io.quarkiverse.cerebral.runtime.boot;

import io.quarkiverse.cerebral.Scope;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the build found of one module.
 *
 * @param scope null unless the annotation names one
 * @param producer the method that returns its definition; null for a class
 * @param bean the identifier of the bean
 */
public record ModuleModel(
        String path,
        @Nullable Scope scope,
        String className,
        @Nullable String producer,
        String bean,
        List<Member> members) {

    public enum Role {
        INITIAL_STATE,
        SIGNAL,
        COMPUTED,
        REACTION,
        CATCH,
        MIGRATION
    }

    /**
     * An annotated method.
     *
     * @param owner the class that declares it
     * @param invoker the position of its {@link Invoker}
     * @param number its number in that invoker
     * @param details null when the annotation says nothing more, which keeps the recorded code short
     */
    public record Member(
            Role role,
            String owner,
            String name,
            int invoker,
            int number,
            @Nullable Details details) {}

    /** The values of an annotation. {@code type} is the class of a signal's props or of a handler's error. */
    public record Details(
            boolean exposed,
            boolean serverOnly,
            @Nullable String type,
            List<String> watchedInModule,
            List<String> watchedFromRoot,
            int version) {

        public static final Details NONE = new Details(false, false, null, List.of(), List.of(), 0);
    }
}
