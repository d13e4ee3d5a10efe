package io.quarkiverse.cerebral.runtime.engine.execution;

import org.jspecify.annotations.Nullable;

/** What listeners keep on an execution or step: a short chain, since there are few of them. */
record Attachments(Object key, Object value, @Nullable Attachments rest) {

    static <T> @Nullable T find(@Nullable Attachments chain, Class<T> key) {
        for (Attachments at = chain; at != null; at = at.rest) {
            if (at.key == key) {
                return key.cast(at.value);
            }
        }
        return null;
    }
}
