package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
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
 * Starts the broadcasts that reach one page, in order and as that page's visitor. They wait while its request is being answered, and
 * while it navigates: one from the instance that it is about to leave must not overwrite what the next URL shows. Thread-safe.
 */
final class BroadcastInbox {

    /** A page that falls further behind routes its URL again instead. */
    private static final int MOST_WAITING = 1000;

    private record Received(Broadcast broadcast, Membership from) {}

    private record Running(Run run, Membership from) {}

    private final App app;
    private volatile @Nullable PageNavigation navigation;

    /** The signal that the next one waits for. */
    private volatile @Nullable Running running;

    // Guarded by this.
    private final Queue<Received> waiting = new ArrayDeque<>(1);
    private boolean missed;
    private boolean busy;

    BroadcastInbox(App app) {
        this.app = app;
    }

    boolean isOpen() {
        return navigation != null;
    }

    void open(PageNavigation router) {
        navigation = router;
        proceed();
    }

    void add(Broadcast broadcast, Membership from) {
        synchronized (this) {
            if (waiting.size() >= MOST_WAITING) {
                waiting.clear();
                missed = true;
            }
            waiting.add(new Received(broadcast, from));
        }
        proceed();
    }

    void missed() {
        synchronized (this) {
            missed = true;
        }
        proceed();
    }

    /** What a blocking signal is still loading for an instance is of no use once the page has left that. */
    void left(Membership member) {
        Running now = running;
        StepContext leaving = StepContext.current();
        if (now != null && now.from == member && (leaving == null || leaving.execution() != now.run)) {
            now.run.cancel();
        }
    }

    private void proceed() {
        PageNavigation router = navigation;
        synchronized (this) {
            if (busy
                    || router == null
                    || (!missed && waiting.isEmpty())
                    || app.request().isClosed()) {
                return;
            }
            busy = true;
        }
        after(router::settled, () -> EngineThread.soon(app.engine().carrier(), () -> app.wake(() -> next(router))));
    }

    private static void after(Supplier<Uni<?>> work, Runnable then) {
        Uni.createFrom().<Object>deferred(work).subscribe().with(done -> then.run(), reported -> then.run());
    }

    private void done() {
        running = null;
        synchronized (this) {
            busy = false;
        }
        proceed();
    }

    private void next(PageNavigation router) {
        Received next;
        synchronized (this) {
            next = missed ? null : waiting.remove();
            missed = false;
        }
        if (next != null && next.from.hasLeft()) {
            done();
            return;
        }
        // Another release may have sent a signal that this one lacks.
        SignalModel signal = next == null ? null : app.findSignal(next.broadcast.signal());
        if (next == null || signal == null || signal.scope() != Scope.REQUEST) {
            after(router::routeAgain, this::done);
            return;
        }
        Run run = app.prepare(signal, next.broadcast.props(), Trigger.SIGNAL)
                .detail("broadcast from " + next.from.instance.module());
        if (mayOverlap(signal)) {
            run.afterFirstTurn(this::done);
        } else {
            running = new Running(run, next.from);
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
