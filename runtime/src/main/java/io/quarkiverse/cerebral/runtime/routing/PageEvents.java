package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import java.util.ArrayList;
import java.util.List;
import org.jboss.logging.Logger;

/** Holds the events that signals dispatch until a live page takes them for its scripts. Thread-safe. */
public final class PageEvents {

    /** A DOM event, with its detail as JSON. */
    public record PageEvent(String name, String detail) {}

    private static final int MOST_WAITING = 100;
    private static final Logger LOG = Logger.getLogger(PageEvents.class);

    private final List<PageEvent> waiting = new ArrayList<>(0);
    private volatile Runnable onAdded = () -> {};
    private boolean warned;

    private PageEvents() {}

    public static PageEvents of(App app) {
        return app.attached(PageEvents.class, own -> new PageEvents());
    }

    /** Has the task called, on any thread, when there is an event to take. */
    public void onAdded(Runnable task) {
        onAdded = task;
    }

    /** In a turn, it waits until that is kept, so that the page shows the turn first and hears nothing of one that is undone. */
    void dispatch(PageEvent event) {
        ScopeInstance turn = EngineThread.current().turn();
        if (turn == null) {
            add(event);
        } else {
            turn.draft().after(() -> add(event));
        }
    }

    private void add(PageEvent event) {
        synchronized (this) {
            if (waiting.size() == MOST_WAITING) {
                PageEvent dropped = waiting.remove(0);
                if (!warned) {
                    LOG.warnf(
                            "More than %d events wait for one page, so \"%s\" is dropped.",
                            MOST_WAITING, dropped.name());
                }
                warned = true;
            }
            waiting.add(event);
        }
        onAdded.run();
    }

    public synchronized List<PageEvent> take() {
        List<PageEvent> taken = List.copyOf(waiting);
        waiting.clear();
        return taken;
    }
}
