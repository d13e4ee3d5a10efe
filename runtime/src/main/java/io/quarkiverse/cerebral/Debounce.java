package io.quarkiverse.cerebral;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The run that waits in one debounce of one scope. Only turns touch it, so it needs no lock. */
final class Debounce {

    private static final Outcome CONTINUE = Outcome.path("continue");
    private static final Outcome DISCARD = Outcome.path("discard");

    /** The key of a debounce that several steps share. */
    record Group(String name) {}

    private @Nullable CompletableFuture<Outcome> waiting;

    static Step step(Duration time, Object key) {
        return Operators.async(
                        "debounce(" + time.toMillis() + ")",
                        context -> context.local(key, Debounce::new).enter(context, time))
                .optionalPaths("continue", "discard");
    }

    private Uni<Outcome> enter(ActionContext context, Duration time) {
        if (waiting != null) {
            waiting.complete(DISCARD);
        }
        CompletableFuture<Outcome> own = new CompletableFuture<>();
        waiting = own;
        return Uni.combine()
                .any()
                .of(context.delay(time).replaceWith(CONTINUE), Uni.createFrom().completionStage(own))
                // A future that is still open would keep the execution, and with it its request.
                .onTermination()
                .invoke(() -> own.complete(DISCARD));
    }
}
