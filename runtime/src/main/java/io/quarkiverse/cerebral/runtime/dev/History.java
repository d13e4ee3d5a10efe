package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.dev.ScopeLog.Point;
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
final class History {

    record Limits(int executions, int mutations, long bytes) {

        Limits {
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
    record Notice(long id, String text, List<String> dropped) {}

    final NavigableMap<Long, ExecutionRecord> executions = new TreeMap<>();
    final ScopeLogs scopes = new ScopeLogs();
    private final Deque<Point> points = new ArrayDeque<>();
    private final AtomicLong version = new AtomicLong();
    private long counter;
    private long weight;

    Limits limits;
    long dropped;

    @Nullable
    Notice notice;

    History(Limits limits) {
        this.limits = limits;
    }

    /** Whatever still ran or lived has ended with the application before. */
    synchronized void restart(Limits now) {
        limits = now;
        notice = null;
        executions.values().stream()
                .filter(execution -> execution.status == Status.RUNNING && !execution.imported)
                .forEach(execution -> execution.end(Status.CANCELLED));
        scopes.all().toList().forEach(scopes::ended);
        trim();
    }

    /** Ids of all kinds come from one counter, so they also tell the order of events. */
    long nextId() {
        return ++counter;
    }

    /** Changes whenever a page has something new to show. It needs no lock. */
    long version() {
        return version.get();
    }

    void changed() {
        version.incrementAndGet();
    }

    long weight() {
        return weight;
    }

    ExecutionRecord execution(long id) {
        ExecutionRecord found = executions.get(id);
        if (found == null) {
            throw new Refusal(
                    "Execution " + id + " is not in the history. It was cleared, or made room for newer ones.");
        }
        return found;
    }

    /** Those of the ids that are still kept. */
    List<ExecutionRecord> executions(Collection<Long> ids) {
        return ids.stream().map(executions::get).filter(Objects::nonNull).toList();
    }

    ScopeLog scope(long id) {
        return Stream.concat(scopes.all(), executions.values().stream().map(execution -> execution.scope))
                .filter(log -> log != null && log.id == id)
                .findFirst()
                .orElseThrow(() -> new Refusal("Scope " + id + " is not in the history."));
    }

    void add(ExecutionRecord execution) {
        executions.put(execution.id, execution);
        weight += execution.weight;
        trim();
    }

    void grow(ExecutionRecord execution, long bytes) {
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

    void clearExecutions() {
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
