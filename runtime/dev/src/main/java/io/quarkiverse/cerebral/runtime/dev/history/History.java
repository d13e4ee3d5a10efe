package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog.Point;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The executions and mutations that are kept, bounded by count and by size: the oldest go first. Whoever touches it, or a
 * record or log in it, holds its monitor.
 */
public final class History {

    public record Limits(int executions, int mutations, long bytes) {

        public Limits {
            if (executions < 1 || mutations < 1 || bytes < 1) {
                throw new IllegalArgumentException(
                        "quarkus.cerebral.dev-ui.max-executions, max-mutations and history-size"
                                + " must be above 0, but are " + executions + ", " + mutations + " and " + bytes + ".");
            }
        }

        /** The most that one execution or mutation may take. */
        long share() {
            return bytes / 4;
        }
    }

    /** What a live reload could not keep. */
    public record Notice(long id, String text, List<String> dropped) {}

    public final NavigableMap<Long, ExecutionRecord> executions = new TreeMap<>();
    public final ScopeLogs scopes = new ScopeLogs();
    private final Deque<Point> points = new ArrayDeque<>();
    private final AtomicLong version = new AtomicLong();
    private final AtomicLong counter;
    private long weight;

    public Limits limits;
    public long dropped;

    public @Nullable Notice notice;

    /** Of the application that runs now. */
    public volatile SourceLocations sources = SourceLocations.NONE;

    public History(Limits limits) {
        this(limits, new AtomicLong());
    }

    private History(Limits limits, AtomicLong counter) {
        this.limits = limits;
        this.counter = counter;
    }

    /** An empty history for another engine, whose executions can be added to this one later. */
    public synchronized History sibling() {
        History sibling = new History(limits, counter);
        sibling.sources = sources;
        return sibling;
    }

    /** Whatever still ran or lived has ended with the application before. */
    public synchronized void restart(Limits now) {
        limits = now;
        notice = null;
        executions.values().stream()
                .filter(execution -> execution.status == RecordedStatus.RUNNING && !execution.imported)
                .forEach(execution -> execution.end(RecordedStatus.CANCELLED));
        scopes.all().toList().forEach(scopes::ended);
        trim();
    }

    /** Ids of all kinds come from one counter, so they also tell the order of events. */
    public long nextId() {
        return counter.incrementAndGet();
    }

    /** Changes whenever a page has something new to show. It needs no lock. */
    public long version() {
        return version.get();
    }

    public void changed() {
        version.incrementAndGet();
    }

    public long weight() {
        return weight;
    }

    public ExecutionRecord execution(long id) {
        ExecutionRecord found = executions.get(id);
        if (found == null) {
            throw new DebuggerException(
                    "Execution " + id + " is not in the history. It was cleared, or made room for newer ones.");
        }
        return found;
    }

    /** Those of the ids that are still kept. */
    public List<ExecutionRecord> executions(Collection<Long> ids) {
        return ids.stream().map(executions::get).filter(Objects::nonNull).toList();
    }

    public ScopeLog scope(long id) {
        return Stream.concat(scopes.all(), executions.values().stream().map(execution -> execution.scope))
                .filter(log -> log != null && log.id == id)
                .findFirst()
                .orElseThrow(() -> new DebuggerException("Scope " + id + " is not in the history."));
    }

    public void add(ExecutionRecord execution) {
        executions.put(execution.id, execution);
        weight += execution.weight;
        trim();
    }

    public void grow(ExecutionRecord execution, long bytes) {
        execution.weight += bytes;
        if (executions.containsKey(execution.id)) {
            weight += bytes;
            trim();
        }
    }

    void add(Point point) {
        ScopeLog log = point.log();
        log.add(point);
        points.add(point);
        weight += point.weight();
        if (point.weight() > limits.share()) {
            // Every earlier state of the scope would keep such a value alive, and none has paid for it.
            log.oversized = true;
            points.removeIf(other -> other.log() == log);
            while (!log.points.isEmpty()) {
                forgetOldestOf(log);
            }
            log.base = Dict.EMPTY;
            executions.values().forEach(ExecutionRecord::forgetStart);
        }
        trim();
    }

    public void clearExecutions() {
        executions.values().forEach(execution -> weight -= execution.weight);
        executions.clear();
        dropped = 0;
        changed();
    }

    private void trim() {
        while (executions.size() > limits.executions()) {
            dropOldestExecution();
        }
        while (points.size() > limits.mutations()) {
            forgetOldestOf(points.remove().log());
        }
        while (weight > limits.bytes()) {
            if (points.isEmpty()
                    || (!executions.isEmpty()
                            && executions.firstKey() < points.element().id())) {
                dropOldestExecution();
            } else {
                forgetOldestOf(points.remove().log());
            }
        }
        changed();
    }

    private void dropOldestExecution() {
        weight -= executions.pollFirstEntry().getValue().weight;
        dropped++;
    }

    private void forgetOldestOf(ScopeLog log) {
        weight -= log.points.element().weight();
        log.forgetOldest();
    }
}
