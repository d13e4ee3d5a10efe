package io.quarkiverse.cerebral.runtime.client;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An answer arrived on a sound connection, but cannot be handed on, so trying again would not help. The message continues
 * a sentence that begins with the request.
 */
final class UnusableAnswerException extends Exception {

    private static final long serialVersionUID = 1;

    private transient @Nullable RawResponse answer;

    UnusableAnswerException(String reason, @Nullable Throwable cause) {
        super(reason, cause, false, false);
    }

    /** Adds as much of the answer as is known. */
    UnusableAnswerException about(RawResponse known) {
        answer = known;
        return this;
    }

    RawResponse answer() {
        return Objects.requireNonNull(answer);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
