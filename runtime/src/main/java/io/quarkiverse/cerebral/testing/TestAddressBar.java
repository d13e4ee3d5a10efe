package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.props.InvalidPropsException;
import io.quarkiverse.cerebral.runtime.routing.InMemoryAddressBar;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.routing.VisitResult;
import io.smallrye.mutiny.Uni;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/** The address bar of a test's app. It starts at the route {@code /}, which is not run. */
final class TestAddressBar extends InMemoryAddressBar {

    private final TestEngine shared;
    private final String mount;
    private final Navigator navigator;

    TestAddressBar(TestEngine shared, Routing routing, App app) {
        super(routing.home());
        this.shared = shared;
        this.mount = routing.options().mount();
        this.navigator = routing.navigator(app);
    }

    TestAddressBar attach() {
        navigator.attach(this);
        return this;
    }

    @Override
    public String mount() {
        return mount;
    }

    /** The errors of signals reach the engine by themselves. */
    @Override
    public synchronized void failed(Throwable failure) {
        if (failure instanceof InvalidPropsException) {
            shared.fail(new AssertionError(unfit(failure), failure));
        }
    }

    /** Moves the bar, and waits for that navigation and those that follow from it. */
    void travel(Function<Navigator, Uni<VisitResult>> move) {
        CompletableFuture<VisitResult> done = shared.drive(() -> move.apply(navigator)
                .call(visit -> navigator.settled().onFailure().recoverWithNull())
                .subscribeAsCompletionStage());
        shared.await("The navigation to " + url(), done::isDone);
        try {
            done.join();
        } catch (CancellationException e) {
            // As for a signal that the test runs, being cancelled is no failure.
        } catch (CompletionException e) {
            if (e.getCause() instanceof InvalidPropsException invalid) {
                throw new IllegalArgumentException(unfit(invalid), invalid);
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : e;
        }
    }

    void visit(String url) {
        if (navigator.match(url) == null) {
            throw new IllegalArgumentException("No route matches " + url + ".");
        }
        travel(own -> visit(own, url));
    }

    private String unfit(Throwable invalid) {
        return url() + " would be a 400: " + invalid.getMessage();
    }
}
