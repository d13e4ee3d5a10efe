package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.boot.ModuleModel.Details;
import io.quarkiverse.cerebral.runtime.boot.ModuleModel.Role;
import java.util.ArrayList;
import java.util.List;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.DotName;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/** A method of a module, and the annotation that gives it its role. */
record ModuleMethod(Role role, MethodInfo method, AnnotationInstance annotation) {

    static DotName annotationOf(Role role) {
        return switch (role) {
            case INITIAL_STATE -> Names.INITIAL_STATE;
            case SIGNAL -> Names.SIGNAL;
            case COMPUTED -> Names.COMPUTED;
            case REACTION -> Names.REACTION;
            case CATCH -> Names.CATCH;
            case MIGRATION -> Names.MIGRATION;
        };
    }

    /** One for each of our annotations on the method. More than one is a mistake. */
    static List<ModuleMethod> rolesOf(MethodInfo method) {
        List<ModuleMethod> roles = new ArrayList<>();
        for (Role role : Role.values()) {
            AnnotationInstance annotation = method.declaredAnnotation(annotationOf(role));
            // The compiler copies annotations to bridge methods.
            if (annotation != null && !method.isSynthetic()) {
                roles.add(new ModuleMethod(role, method, annotation));
            }
        }
        return roles;
    }

    String name() {
        return method.name();
    }

    /** Such as {@code @Signal}. */
    String label() {
        return "@" + annotation.name().withoutPackagePrefix();
    }

    boolean exposed() {
        AnnotationValue exposed = annotation.value("exposed");
        return exposed != null && exposed.asBoolean();
    }

    /** The props of a signal, or the error of a handler. */
    @Nullable
    Type namedType() {
        AnnotationValue value = role == Role.CATCH ? annotation.value() : annotation.value("props");
        return value == null || value.asClass().kind() == Type.Kind.VOID ? null : value.asClass();
    }

    /** The version that a migration produces. */
    int version() {
        return role == Role.MIGRATION ? annotation.value().asInt() : 0;
    }

    Details details() {
        Type type = namedType();
        return new Details(
                exposed(),
                method.hasDeclaredAnnotation(Names.SERVER_ONLY),
                type == null ? null : type.name().toString(),
                watched("value"),
                watched("state"),
                version());
    }

    private List<String> watched(String member) {
        AnnotationValue paths = role == Role.REACTION ? annotation.value(member) : null;
        return paths == null ? List.of() : List.of(paths.asStringArray());
    }

    MistakeBuildItem mistake(String text) {
        return new MistakeBuildItem(Places.of(method), text);
    }
}
