package io.quarkiverse.cerebral;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that returns the {@link Sequence} of the signal named {@code module.method}.
 *
 * <p>It has no parameters and is called once, at start-up; it must not return null. Security annotations on it, or on its
 * module, apply to clients that start the signal, not to that call.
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
