package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that can be executed, compiled. */
public final class SignalModel {

    public enum Kind {
        /** Declared by a module. */
        SIGNAL,
        /** A sequence that no module declares. */
        SEQUENCE,
        REACTION,
        /** One write, or other piece of work, from outside any signal. No handler sees its errors. */
        WRITE
    }

    final Kind kind;
    final Plan plan;
    final Scope scope;
    private final boolean exposed;
    private @Nullable Class<?> props;
    private final Map<Class<?>, Object> attachments;

    SignalModel(
            Kind kind,
            Plan plan,
            Scope scope,
            boolean exposed,
            @Nullable Class<?> props,
            Map<Class<?>, Object> attachments) {
        this.kind = kind;
        this.plan = plan;
        this.scope = scope;
        this.exposed = exposed;
        this.props = props;
        this.attachments = attachments;
    }

    public static SignalModel of(Kind kind, String name, Path module, Scope scope, StepSpec steps) {
        return new SignalModel(kind, new Plan(name, module, steps), scope, false, null, Map.of());
    }

    public static SignalModel of(Kind kind, String name, Path module, Scope scope, Step.Effect effect) {
        return of(kind, name, module, scope, new StepSpec(StepSpec.Kind.EFFECT, name, effect));
    }

    /** Steps that no module declares. They run as the root module's. */
    public static SignalModel unregistered(StepSpec steps) {
        return of(Kind.SEQUENCE, steps.name(), Path.ROOT, Scope.REQUEST, steps);
    }

    public Kind kind() {
        return kind;
    }

    public String name() {
        return plan.name();
    }

    public Path module() {
        return plan.module;
    }

    public Scope scope() {
        return scope;
    }

    public Plan plan() {
        return plan;
    }

    public boolean isExposed() {
        return exposed;
    }

    public boolean isLatest() {
        return plan.root.spec.latest;
    }

    /** The declared props. */
    public @Nullable Class<?> props() {
        return props;
    }

    /** For a plain method, whose parameter is known to be no module's state only once all modules are compiled. */
    void declareProps(Class<?> type) {
        props = type;
    }

    /** The method of a signal that is one plain method. */
    public @Nullable MethodSpec method() {
        return attachment(MethodSpec.class);
    }

    public <T> @Nullable T attachment(Class<T> type) {
        return type.cast(attachments.get(type));
    }

    @Override
    public String toString() {
        return name();
    }
}
