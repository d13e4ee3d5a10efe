package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.keyed.Memberships;
import io.quarkiverse.cerebral.runtime.keyed.NavigationNumber;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One move to a route, from its authorization to the end of its signal.
 *
 * <p>The mapped state and the signal are two executions that start together. The request scope plays them in that order, and
 * several navigations of one turn keep theirs.
 */
final class Navigation {

    private final Navigator navigator;
    private final App app;
    final RouteMatch match;

    /** Its place among the app's navigations. Guarded by the {@link NavigationOrder}. */
    long number;

    private volatile Dict props = Dict.EMPTY;
    private volatile @Nullable UrlValues incoming;
    private volatile @Nullable Run signal;
    private volatile @Nullable RuntimeException mappingFailure;
    private volatile boolean attended;

    // Guarded by this.
    private @Nullable RedirectChain chain;
    private int running;
    private boolean ended;
    private @Nullable Throwable failure;
    private @Nullable List<Consumer<@Nullable Throwable>> waiting;

    Navigation(Navigator navigator, RouteMatch match, @Nullable RedirectChain chain) {
        this.navigator = navigator;
        this.app = navigator.app;
        this.match = match;
        this.chain = chain;
    }

    /** The chain of the navigation that led to a step, if one did. */
    static @Nullable RedirectChain chainOf(@Nullable StepContext step) {
        for (StepContext at = step; at != null; at = at.execution().caller()) {
            Navigation cause = at.execution().attachment(Navigation.class);
            if (cause != null) {
                return cause.chain();
            }
        }
        return null;
    }

    private synchronized RedirectChain chain() {
        if (chain == null) {
            chain = new RedirectChain();
        }
        return chain;
    }

    /** Takes the props and the mapped state from the URL. */
    void read() {
        UrlValues read = UrlValues.of(match, navigator.binder());
        incoming = read;
        props = read.props();
    }

    /** Takes the props that the URL was written from. */
    Navigation giving(Dict given) {
        props = given;
        return this;
    }

    boolean isFromUrl() {
        return incoming != null;
    }

    /** What the route's map reads as props. */
    Dict mappedProps() {
        UrlValues read = incoming;
        return read == null ? props : read.values().withAll(props);
    }

    /** Authorizes and begins, for nobody who waits. */
    void launch(boolean fromUrl) {
        navigator
                .requireBar()
                .authorize(match)
                .invoke(() -> {
                    if (fromUrl) {
                        read();
                    }
                    begin(false, null);
                })
                .subscribe()
                .with(begun -> {}, this::end);
    }

    /** Begins on subscription, and answers when the signal has ended. */
    Uni<Void> attend(boolean fromHistory, @Nullable Runnable started) {
        return Uni.createFrom().emitter(emitter -> {
            emitter.onTermination(this::abandon);
            attend(fromHistory, started, error -> {
                if (error == null) {
                    emitter.complete(null);
                } else {
                    emitter.fail(error);
                }
            });
        });
    }

    /** Begins, and calls back as {@link #whenEnded} does. */
    void attend(boolean fromHistory, @Nullable Runnable started, Consumer<@Nullable Throwable> waiter) {
        attended = true;
        whenEnded(waiter);
        begin(fromHistory, started);
    }

    /** Ends it before it began; its caller reports why. */
    void refuse(Throwable reason) {
        attended = true;
        end(reason);
    }

    private void abandon() {
        Run run = signal;
        if (run != null && !run.isDone() && !run.isDetached()) {
            run.cancel();
        }
    }

    private void begin(boolean fromHistory, @Nullable Runnable started) {
        if (!navigator.order.admit(this)) {
            end(null);
            return;
        }
        RouteEntry route = match.route();
        UrlValues read = incoming;
        List<Run> runs = new ArrayList<>(2);
        if (read != null && route.mapping().writesState) {
            Run mapping = app.prepare(
                    "route " + route.pattern(), Scope.REQUEST, step -> map(read, (StepContext) step, fromHistory));
            runs.add(mapping.detail(match.url()));
        }
        if (route.signal() != null) {
            Run run = app.prepare(app.signal(route.signal()), props, read == null ? Trigger.SIGNAL : Trigger.URL);
            attachTo(run);
            runs.add(run.detail(match.url()));
            signal = run;
        }
        if (runs.isEmpty()) {
            navigator.followState(this);
            end(null);
            return;
        }
        synchronized (this) {
            running = runs.size();
        }
        if (started != null) {
            runs.get(runs.size() - 1).afterFirstTurn(started);
        }
        for (Run run : runs) {
            if (attended) {
                run.start(this::finished);
            } else {
                run.onEnd(() -> finished(run));
                run.start(null);
            }
        }
    }

    private void attachTo(Run run) {
        run.attach(Navigation.class, this);
        run.attach(NavigationNumber.class, new NavigationNumber(number));
    }

    private void map(UrlValues read, StepContext step, boolean fromHistory) {
        try {
            read.write(step, fromHistory);
        } catch (RuntimeException e) {
            Run run = signal;
            if (run == null || run.model().scope() != Scope.REQUEST) {
                throw e;
            }
            // The signal is next in line. It fails with this, so that its handlers see it.
            mappingFailure = e;
        }
    }

    /** In the first turn of the signal that this navigation started. */
    void signalStarts(Run run) {
        RuntimeException failed = mappingFailure;
        if (failed != null) {
            throw failed;
        }
        if (run.model().scope() == Scope.REQUEST
                || !isFromUrl()
                || !match.route().mapping().writesState) {
            navigator.followState(this);
        }
    }

    /** For a routed signal that was started by name, and whose view is shown only to those who may see it. */
    void accompany(Run run) {
        attended = !run.isSent();
        attachTo(run);
        run.onEnd(() -> {
            if (hasFailed(run) || !navigator.order.isLatest(this)) {
                end(hasFailed(run) ? run.error() : null);
                return;
            }
            attended = false;
            navigator
                    .requireBar()
                    .authorize(match)
                    .subscribe()
                    .with(
                            granted -> {
                                navigator.order.admit(this);
                                end(null);
                            },
                            this::end);
        });
    }

    private void finished(Run run) {
        if (!Objects.equals(run, signal) && !hasFailed(run) && mappingFailure == null) {
            navigator.followState(this);
        }
        Throwable first;
        synchronized (this) {
            failure = failure == null && hasFailed(run) ? run.error() : failure;
            if (--running > 0) {
                return;
            }
            first = failure;
        }
        end(first);
    }

    private static boolean hasFailed(Run run) {
        return run.status() == Run.Status.FAILED || run.status() == Run.Status.CANCELLED;
    }

    private void end(@Nullable Throwable error) {
        List<Consumer<@Nullable Throwable>> told;
        synchronized (this) {
            if (ended) {
                return;
            }
            ended = true;
            failure = error;
            told = waiting == null ? List.of() : waiting;
            waiting = null;
            signal = null;
        }
        try {
            if (error == null && navigator.order.isLatest(this)) {
                navigator.arrived(match);
                Memberships.arrived(app, number);
            } else if (error != null && !attended && !(error instanceof CancellationException)) {
                navigator.requireBar().failed(error);
            }
        } finally {
            told.forEach(waiter -> waiter.accept(error));
        }
    }

    synchronized boolean hasEnded() {
        return ended;
    }

    /** Calls back with the failure, or with null; at once if it has ended. */
    void whenEnded(Consumer<@Nullable Throwable> waiter) {
        Throwable error;
        synchronized (this) {
            if (!ended) {
                if (waiting == null) {
                    waiting = new ArrayList<>(1);
                }
                waiting.add(waiter);
                return;
            }
            error = failure;
        }
        waiter.accept(error);
    }
}
