package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.core.Vertx;
import io.vertx.ext.web.RoutingContext;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What routes and exposed signals share: a request that goes from stage to stage, on its own context, until one fails. */
abstract class Endpoint {

    final Answers answers;
    private final RequestContexts contexts;
    private final Apps apps;

    Endpoint(Answers answers, RequestContexts contexts, Apps apps) {
        this.answers = answers;
        this.contexts = contexts;
        this.apps = apps;
    }

    /** Runs the first stage. */
    final void begin(RoutingContext http, Runnable stage) {
        contexts.open(http);
        guarded(http, stage);
    }

    /** Goes on after a stage in which the user may have become known, at once if there is none. */
    @SuppressWarnings("ReferenceEquality")
    final void identified(RoutingContext http, @Nullable Uni<Void> check, Runnable next) {
        if (check == null || check == SessionAccess.NOTHING) {
            next.run();
        } else {
            after(http, check, granted -> {
                contexts.identify(http);
                next.run();
            });
        }
    }

    /** Makes the request's app. */
    final Exchange open(RoutingContext http) {
        apps.current();
        return Objects.requireNonNull(http.get(Exchange.KEY), "The caller's app is not that of this request");
    }

    /** Goes on with the item, unless the client has gone. */
    final <T extends @Nullable Object> void after(RoutingContext http, Uni<T> stage, Consumer<T> next) {
        after(http, stage, next, Failures::problemOf);
    }

    /** As {@link #after}, for a stage that runs signals. */
    final <T extends @Nullable Object> void afterSignals(RoutingContext http, Uni<T> stage, Consumer<T> next) {
        after(http, stage, next, Failures::problemOfExecution);
    }

    /** The same for a stage that calls back with an item or a failure, which spares it the propagation of contexts. */
    final <T> void afterSignals(
            RoutingContext http, BiConsumer<Consumer<T>, Consumer<Throwable>> stage, Consumer<T> next) {
        after(http, stage, next, Failures::problemOfExecution);
    }

    private <T extends @Nullable Object> void after(
            RoutingContext http, Uni<T> stage, Consumer<T> next, Function<Throwable, Problem> problems) {
        this.<T>after(http, (done, failed) -> stage.subscribe().with(done, failed), next, problems);
    }

    private <T extends @Nullable Object> void after(
            RoutingContext http,
            BiConsumer<Consumer<T>, Consumer<Throwable>> stage,
            Consumer<T> next,
            Function<Throwable, Problem> problems) {
        Context home = Vertx.currentContext();
        stage.accept(
                item -> on(home, () -> guarded(http, () -> next.accept(item))),
                failure -> on(home, () -> answers.fail(http, failure, problems)));
    }

    private void guarded(RoutingContext http, Runnable stage) {
        try {
            if (!http.response().closed()) {
                stage.run();
            }
        } catch (RuntimeException | StackOverflowError e) {
            answers.fail(http, e, Failures::problemOf);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private static void on(Context home, Runnable task) {
        if (Vertx.currentContext() == home && Context.isOnEventLoopThread()) {
            task.run();
        } else {
            home.runOnContext(nothing -> task.run());
        }
    }
}
