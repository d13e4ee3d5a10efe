package io.quarkiverse.cerebral;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a class a module, or registers the {@link ModuleDefinition} that a method of a bean returns.
 *
 * <p>The class is a CDI bean, and a singleton unless it says otherwise. One instance serves every visitor on many threads,
 * so what belongs to a visitor goes in state, not in fields. Wrong signatures and duplicate names fail the build.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
public @interface CerebralModule {

    /** The dotted place in the tree, such as {@code admin.users}. Empty for the root module. */
    String value() default "";

    /** Who shares the state. Only a top-level module chooses; its children share its scope. */
    Scope scope() default Scope.REQUEST;

    /**
     * Gives an application module one instance for each value of this prop, such as a room or a user. Each has turns of its own, and
     * stands at {@code module.key}. Its signals run on the instance that their props name, and cannot be exposed or routed. Pages read
     * an instance after {@link Operators#join(String, Object)}.
     */
    String key() default "";
}
