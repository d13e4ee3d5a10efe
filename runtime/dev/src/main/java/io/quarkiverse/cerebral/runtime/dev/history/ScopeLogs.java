package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog.Kind;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The scopes that the state page offers: all that live, and the latest that have ended. Guarded by the {@link History}. */
public final class ScopeLogs {

    public static final int RECENT = 30;

    /** Past this many, the logs of instances that are not in use make room. */
    private static final int MAX_INSTANCES = 1_000;

    private final Set<ScopeLog> living = new LinkedHashSet<>();
    private final Deque<ScopeLog> recent = new ArrayDeque<>();

    /** By module and key, the least recently used first. */
    private final Map<Path, ScopeLog> instances = new LinkedHashMap<>(16, 0.75f, true);

    private int sessions;
    private int sweepAt = RECENT;

    public Stream<ScopeLog> all() {
        return Stream.of(living, instances.values(), recent).flatMap(Collection::stream);
    }

    ScopeLog instance(Path place, Supplier<ScopeLog> fresh) {
        if (instances.size() >= MAX_INSTANCES && !instances.containsKey(place)) {
            instances.values().stream()
                    .filter(log -> log.instance() == null)
                    .findFirst()
                    .ifPresent(log -> instances.remove(log.place));
        }
        return instances.computeIfAbsent(place, unknown -> fresh.get());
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
