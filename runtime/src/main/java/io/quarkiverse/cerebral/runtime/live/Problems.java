package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.live.Outgoing.Problem;
import io.quarkiverse.cerebral.runtime.web.Failures;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Failures as a page may see them, which is as an HTTP client would. */
final class Problems {

    private Problems() {}

    /** One that is the server's fault is logged. */
    static Problem of(Throwable failure) {
        return failure instanceof Refusal refusal ? refusal.problem() : convert(Failures.problemOf(failure));
    }

    /** Null for one that is the server's fault. */
    static @Nullable Problem expected(Throwable failure) {
        return failure instanceof Refusal || Failures.expected(failure) != null ? of(failure) : null;
    }

    private static Problem convert(io.quarkiverse.cerebral.runtime.web.Problem problem) {
        Map<String, String> fields = new LinkedHashMap<>();
        problem.fields().forEach(error -> fields.putIfAbsent(error.field(), error.message()));
        return new Problem(problem.status(), problem.detail(), fields);
    }
}
