package io.quarkiverse.cerebral.runtime.session;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;

/** The same module as a session's {@code cart} and the application's {@code stock}, with ways to watch and to stall it. */
public final class Shop {

    public final AtomicInteger counts = new AtomicInteger();
    public final AtomicInteger reactions = new AtomicInteger();

    /** {@code waited} stops between two turns, and {@code stalled} inside one, until {@link #go} completes. */
    public final CountDownLatch stopped = new CountDownLatch(1);

    public final CompletableFuture<Void> go = new CompletableFuture<>();

    public ModuleDefinition root() {
        return ModuleDefinition.create()
                .module("cart", module(Scope.SESSION))
                .module("stock", module(Scope.APPLICATION))
                .module(
                        "page",
                        ModuleDefinition.create()
                                .state(Map.of("title", ""))
                                .signal("opened", sequence(set(moduleState("title"), "Shop")))
                                .signal("copied", sequence(set(moduleState("title"), state("stock.count")))));
    }

    private ModuleDefinition module(Scope scope) {
        return ModuleDefinition.create()
                .scope(scope)
                .state(Map.of("count", 0, "twin", 0, "lines", List.of(), "value", ""))
                .signal("opened", sequence())
                .signal("counted", sequence(effect(this::count), increment(moduleState("twin"))))
                .signal("added", sequence(push(moduleState("lines"), props("line"))))
                .signal("kept", sequence(increment(moduleState("count")), set(moduleState("value"), props("value"))))
                .signal("failed", sequence(increment(moduleState("count")), effect(context -> {
                    throw new IllegalArgumentException("no");
                })))
                .signal("waited", sequence(async(this::await), increment(moduleState("count"))))
                .signal("stalled", sequence(effect(this::count), effect(this::stall)))
                .signal("left", sequence(effect(context -> context.cerebral().endSession())))
                .reaction("noticed", context -> reactions.incrementAndGet(), moduleState("count"));
    }

    private void count(ActionContext context) {
        counts.incrementAndGet();
        context.state()
                .set(moduleState("count"), context.get(moduleState("count").as(Long.class)) + 1);
    }

    private Uni<Outcome> await(ActionContext context) {
        return Uni.createFrom()
                .completionStage(() -> {
                    stopped.countDown();
                    return go.copy();
                })
                .replaceWith(Outcome.none());
    }

    private void stall(ActionContext context) {
        stopped.countDown();
        go.join();
    }
}
