package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.smallrye.mutiny.Uni;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Starts the broadcasts that reach one page, in order and as that page's visitor. Those that come while its request is still
 * being answered wait until it is a page. Thread-safe.
 */
final class BroadcastInbox {

    /** A page that falls further behind routes its URL again instead. */
    private static final int MOST_WAITING = 1000;

    private record Waiting(Broadcast broadcast, String module) {}

    private final App app;
    private volatile @Nullable Supplier<Uni<?>> routeAgain;

    // Guarded by this.
    private final Queue<Waiting> waiting = new ArrayDeque<>(1);
    private boolean missed;
    private boolean busy;

    BroadcastInbox(App app) {
        this.app = app;
    }

    boolean isOpen() {
        return routeAgain != null;
    }

    void open(Supplier<Uni<?>> router) {
        routeAgain = router;
        proceed();
    }

    void add(Broadcast broadcast, String module) {
        synchronized (this) {
            if (waiting.size() >= MOST_WAITING) {
                waiting.clear();
                missed = true;
            }
            waiting.add(new Waiting(broadcast, module));
        }
        proceed();
    }

    void missed() {
        synchronized (this) {
            missed = true;
        }
        proceed();
    }

    private void proceed() {
        Supplier<Uni<?>> router = routeAgain;
        Runnable task;
        synchronized (this) {
            if (busy
                    || router == null
                    || (!missed && waiting.isEmpty())
                    || app.request().isClosed()) {
                return;
            }
            busy = true;
            Waiting next = missed ? null : waiting.remove();
            missed = false;
            task = next == null ? () -> route(router) : () -> start(next);
        }
        EngineThread.soon(app.engine().carrier(), () -> app.wake(task));
    }

    private void done() {
        synchronized (this) {
            busy = false;
        }
        proceed();
    }

    private void route(Supplier<Uni<?>> router) {
        Uni.createFrom().<Object>deferred(router).subscribe().with(routed -> done(), failure -> done());
    }

    private void start(Waiting next) {
        SignalModel signal = app.findSignal(next.broadcast.signal());
        if (signal == null || signal.scope() != Scope.REQUEST) {
            // Another release sent it.
            missed();
            done();
            return;
        }
        Run run = app.prepare(signal, next.broadcast.props(), Trigger.SIGNAL).detail("broadcast from " + next.module);
        if (mayOverlap(signal)) {
            run.afterFirstTurn(this::done);
        } else {
            run.onEnd(this::done);
        }
        run.start(null);
    }

    /**
     * A signal that only blocks, to read a database, must end before the next begins, or an older result could replace a newer.
     * One that delays or debounces must not hold up the next.
     */
    private static boolean mayOverlap(SignalModel signal) {
        return signal.isLatest() || signal.plan().nodes().stream().anyMatch(node -> node.kind() == StepSpec.Kind.ASYNC);
    }
}
