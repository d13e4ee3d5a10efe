package io.quarkiverse.cerebral.runtime.dev.jsonrpc;

import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import java.util.function.Supplier;

/** Answers a request that cannot be met with {@code problem}, and not with an error, which the Dev UI would log. */
final class JsonRpcAnswers {

    private JsonRpcAnswers() {}

    static Object answer(Supplier<Object> work) {
        try {
            return work.get();
        } catch (DebuggerException e) {
            return JsonFields.of("problem", e.getMessage());
        }
    }

    static Object done(Runnable work) {
        return answer(() -> {
            work.run();
            return new JsonFields();
        });
    }
}
