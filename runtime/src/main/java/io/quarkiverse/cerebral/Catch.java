package io.quarkiverse.cerebral;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that returns the {@link Sequence} that handles an error of this module or one below it.
 *
 * <p>It has no parameters and is called once, at start-up. The first handler in declaration order whose type fits wins.
 * It gets the props of the failing step plus {@code error}, and the failed signal does not resume.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Catch {

    /** The type to handle, subtypes included. */
    Class<? extends Throwable> value();
}
