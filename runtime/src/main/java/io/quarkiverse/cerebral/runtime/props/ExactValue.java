package io.quarkiverse.cerebral.runtime.props;

import org.jspecify.annotations.Nullable;

/**
 * A prop that came as JSON in a field named like {@code tags:json}. Links use that for what fields cannot spell, such as an
 * empty map or a null in a list, so none of a form's idioms applies to it.
 */
record ExactValue(@Nullable Object value) {

    static final String SUFFIX = ":json";

    static ExactValue parse(String name, @Nullable Object json, PropsLimits limits) {
        try {
            return new ExactValue(
                    JsonProps.parse("{\"value\":" + json + "}", limits).get("value"));
        } catch (InvalidPropsException e) {
            throw e.status() == 400
                    ? InvalidPropsException.of(FieldPath.shown(name), "must be JSON within the limits")
                    : e;
        }
    }
}
