package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The scopes that the state page offers: all that live, and the latest that have ended. Guarded by the {@link History}. */
public final class ScopeLogs {

    public static final int RECENT = 30;

    private final Set<ScopeLog> living = new LinkedHashSet<>();
    private final Deque<ScopeLog> recent = new ArrayDeque<>();
    private int sessions;
    private int sweepAt = RECENT;

    public Stream<ScopeLog> all() {
        return Stream.concat(living.stream(), recent.stream());
    }

    public @Nullable ScopeLog application() {
        return living.stream()
                .filter(log -> log.kind == Kind.APPLICATION)
                .findFirst()
                .orElse(null);
    }

    /** Lists a scope, if it is not listed. Nothing lists a session that was only read. */
    void list(ScopeLog log) {
        if (log.kind == Kind.REQUEST) {
            remember(log);
        } else if (log.instance() != null && living.add(log)) {
            recent.remove(log);
            if (log.kind == Kind.SESSION) {
                log.label = "Session " + ++sessions;
            }
            sweep();
        }
    }

    void ended(ScopeLog log) {
        log.close();
        if (log.kind != Kind.APPLICATION && living.remove(log)) {
            remember(log);
        }
    }

    /** Takes back the end of a scope that a live reload has carried over. */
    void resumed(ScopeLog log) {
        recent.remove(log);
        living.add(log);
    }

    private void remember(ScopeLog log) {
        if (!recent.contains(log)) {
            recent.add(log);
        }
        if (recent.size() > RECENT) {
            recent.remove();
        }
    }

    /** A scope can be let go of without being closed. */
    private void sweep() {
        if (living.size() >= sweepAt) {
            living.removeIf(log -> log.kind != Kind.APPLICATION && log.instance() == null);
            sweepAt = RECENT + 2 * living.size();
        }
    }
}
