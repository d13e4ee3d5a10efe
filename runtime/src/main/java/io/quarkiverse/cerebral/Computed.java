package io.quarkiverse.cerebral;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method whose result stands in the state of its module under the name of the method.
 *
 * <p>It takes the state of modules, a record of props or a {@link StateReader}, and may return null. It depends on the whole
 * of each state and of the props, and on what it read with the reader. It is called when the value is read and one of those
 * has changed, on any thread, so it must not block or have side effects. What it throws reaches the reader.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Computed {}
