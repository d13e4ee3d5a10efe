package io.quarkiverse.cerebral;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method that converts what an earlier release stored for this session or application module. Adding a key needs
 * no migration; renaming or reshaping one does.
 *
 * <p>The method takes the module's stored state as a {@code Map<String, Object>}, which it may change, and returns the new
 * one, never null. It may be called more than once for one state, on an event loop, so it must only compute. If it throws,
 * that state stays as it was stored, and signals that need it fail.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Migration {

    /** The version that the method produces, counted from 1. Older state passes through each later migration in order. */
    int value();
}
