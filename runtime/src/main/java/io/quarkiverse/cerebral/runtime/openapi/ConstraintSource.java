package io.quarkiverse.cerebral.runtime.openapi;

import java.util.Map;

/** Tells which constraints are checked, without a type of Jakarta Validation, which the application may lack. */
interface ConstraintSource {

    /** By property; only those that have constraints or {@code @Valid}. */
    Map<String, ValueConstraints> of(Class<?> type);
}
