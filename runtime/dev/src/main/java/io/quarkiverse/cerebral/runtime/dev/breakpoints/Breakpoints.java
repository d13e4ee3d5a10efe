package io.quarkiverse.cerebral.runtime.dev.breakpoints;

import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import java.time.Duration;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The breakpoints that a developer has set. They outlive a live reload, and count only while a page of the Dev UI is open
 * to go on from them. Thread-safe.
 */
public final class Breakpoints {

    /** Sorted by key, so that those of one plan stand together. */
    private final NavigableMap<String, Breakpoint> byKey = new TreeMap<>();

    private boolean onFailure;
    private long openUntil = System.nanoTime();

    public synchronized void set(Breakpoint breakpoint) {
        byKey.put(breakpoint.key(), breakpoint);
    }

    public synchronized void remove(String key) {
        byKey.remove(key);
    }

    public synchronized void stopOnFailure(boolean stop) {
        onFailure = stop;
    }

    public synchronized boolean stopsOnFailure() {
        return onFailure;
    }

    public synchronized List<Breakpoint> all() {
        return List.copyOf(byKey.values());
    }

    synchronized @Nullable Breakpoint find(String key) {
        return byKey.get(key);
    }

    synchronized boolean anyIn(Plan plan) {
        String prefix = FlowChart.keyPrefix(plan);
        String next = byKey.ceilingKey(prefix);
        return next != null && next.startsWith(prefix);
    }

    public synchronized boolean isEmpty() {
        return byKey.isEmpty() && !onFailure;
    }

    /** A page of the Dev UI has shown that it is open. That is believed for the given time. */
    public synchronized void markDevUiOpen(Duration time) {
        openUntil = System.nanoTime() + time.toNanos();
    }

    public synchronized boolean isDevUiOpen() {
        return openUntil - System.nanoTime() > 0;
    }
}
