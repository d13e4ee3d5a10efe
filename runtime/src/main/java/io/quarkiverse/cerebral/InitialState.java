package io.quarkiverse.cerebral;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the method that returns the first state of a module: a record, bean or map, never null.
 *
 * <p>It has no parameters and is called once, at start-up. A record is also the schema against which constant paths are
 * checked.
 *
 * <p>In a {@linkplain CerebralModule#key() keyed} module it may take the key: a {@code String}, a whole number, an enum or a
 * {@code UUID}. It is then called on a worker thread whenever a node needs an instance that nobody has written, and may block.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface InitialState {}
