package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.live.protocol.EventRefusedException;
import io.quarkiverse.cerebral.runtime.web.ErrorMapping;
import io.quarkiverse.cerebral.runtime.web.Problem;
import org.jspecify.annotations.Nullable;

/** Decides what a live page learns of a failure, which is what an HTTP client would. */
final class PageFailures {

    private PageFailures() {}

    /** One that is the server's fault is logged. */
    static Problem of(Throwable failure) {
        return failure instanceof EventRefusedException refusal ? refusal.problem() : ErrorMapping.problemOf(failure);
    }

    /** Null for one that is the server's fault. */
    static @Nullable Problem expected(Throwable failure) {
        return failure instanceof EventRefusedException refusal ? refusal.problem() : ErrorMapping.answerTo(failure);
    }
}
