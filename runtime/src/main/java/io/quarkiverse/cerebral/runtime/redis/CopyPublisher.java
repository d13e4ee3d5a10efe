package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.session.LogicalClock;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Holds the latest copy of a {@link ScopeReplica}, shows it to the scope's readers, and tells them whether it is fresh
 * enough. Written on the node's event loop, and read on any thread.
 */
final class CopyPublisher {

    private final BiConsumer<Dict, @Nullable List<Change>> show;
    private StateUpgrader upgrader;
    private volatile ScopeCopy copy;
    private volatile long confirmed;
    private volatile @Nullable UnavailableException failure;

    CopyPublisher(StateUpgrader upgrader, BiConsumer<Dict, @Nullable List<Change>> show) {
        this.show = show;
        this.upgrader = upgrader;
        copy = ScopeCopy.unstored(upgrader);
    }

    ScopeCopy copy() {
        return copy;
    }

    /** Nothing is shown until the next answer is applied. */
    void upgradeWith(StateUpgrader other) {
        upgrader = other;
        if (copy.version() == 0) {
            copy = ScopeCopy.unstored(other);
        }
    }

    void assumeFresh() {
        confirmed = LogicalClock.now();
    }

    /** Throws unless Redis has confirmed the copy since that moment. */
    void check(long since) {
        UnavailableException last = failure;
        if (confirmed < since || (since == LogicalClock.START && last != null)) {
            throw last == null
                    ? new UnavailableException("The state has not been read from Redis yet.", null)
                    : new UnavailableException(String.valueOf(last.getMessage()), last.getCause());
        }
    }

    void failed(UnavailableException reason) {
        failure = reason;
    }

    /** Publishes the answer to a read that was sent at that moment. */
    void apply(StoredScope.Update update, long moment) {
        if (update.stamp().equals(copy.stamp())) {
            publish(copy, List.of(), moment);
        } else if (update.version() == 0) {
            publish(ScopeCopy.unstored(upgrader), null, moment);
        } else {
            List<Change> changes = new ArrayList<>();
            ScopeCopy next = copy.caughtUp(upgrader, update, changes::add);
            publish(next, update.snapshot() == null ? changes : null, moment);
        }
    }

    /**
     * Readers must find the state before they find the confirmation, and watchers must find both.
     *
     * @param changes null if anything may have changed
     */
    void publish(ScopeCopy next, @Nullable List<Change> changes, long moment) {
        boolean recovered = failure != null;
        copy = next;
        show.accept(next.state(), List.of());
        confirmed = moment;
        failure = null;
        if (recovered || changes == null || !changes.isEmpty()) {
            show.accept(next.state(), recovered ? null : changes);
        }
    }
}
