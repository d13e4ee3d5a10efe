package io.quarkiverse.cerebral;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that runs after a flush in which something it watches has a new value.
 *
 * <p>It takes the state of modules, {@link State}, a {@link StateReader} or an {@link ActionContext}, and returns nothing or
 * its module's state. It runs in the turn that made the change, so it must not block. What it throws goes to the handlers
 * of its module.
 *
 * <p>With no path given, it watches the state that it takes. If it takes none, or also a reader or context, it watches
 * whatever it read the last time, and runs once when its scope is first used to learn that.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Reaction {

    /** Watched paths in the state of this module. */
    String[] value() default {};

    /** Watched paths from the root of the tree. Only a request module may watch another scope. */
    String[] state() default {};
}
