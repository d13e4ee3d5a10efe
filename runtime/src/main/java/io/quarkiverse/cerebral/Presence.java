package io.quarkiverse.cerebral;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the {@code List} in a keyed module's state that says who is there: the {@code who} of each connected page that has
 * {@linkplain Operators#join(String, Object, Object) joined}, in order of arrival.
 *
 * <p>The list is not stored, and no reaction fires when it changes. An operator cannot write it, and it is ignored in a state that a
 * method returns.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Presence {}
