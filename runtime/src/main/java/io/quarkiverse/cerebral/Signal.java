package io.quarkiverse.cerebral;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the method of the signal named {@code module.method}.
 *
 * <p>A method that returns a {@link Sequence} has no parameters and is called once, at start-up. Any other method is the
 * signal's one step, as with {@link Operators#call(PlainMethod.Returning0) call}, and its props parameter declares the
 * signal's props.
 *
 * <p>Security annotations on it, or on its module, apply to clients that start the signal, not to calls of the method.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Signal {

    /** Whether clients may start the signal, over HTTP or from a live page. */
    boolean exposed() default false;

    /** A record that incoming props are converted to and validated against. Props that it lacks are dropped. */
    Class<?> props() default void.class;
}
