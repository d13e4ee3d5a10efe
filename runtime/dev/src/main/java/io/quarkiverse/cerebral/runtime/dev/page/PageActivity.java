package io.quarkiverse.cerebral.runtime.dev.page;

import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What has happened on one page or request. It hangs on the app, and ends with it. Guarded by the {@link History}. */
final class PageActivity {

    /**
     * A region as it was last rendered.
     *
     * @param reads what its template names, computed values among them
     * @param stored the stored state behind those
     * @param at the time, on the history's counter
     */
    record RegionReads(String template, int line, List<Path> reads, List<Path> stored, long at) {}

    private static final int MAX_REGIONS = 2_000;
    private static final int MAX_FAILURES = 5;

    /** By id, the least recently rendered first. */
    private final Map<String, RegionReads> regions = new LinkedHashMap<>();

    /** The latest executions that no handler saved. */
    final Deque<Long> failures = new ArrayDeque<>();

    /** The execution that the next rendering is put down to, unless a write explains it better. */
    long cause = ExecutionRecord.NONE;

    /** The write of mapped state whose routed signal has yet to begin. */
    long mapping = ExecutionRecord.NONE;

    static PageActivity of(App app) {
        return app.attached(PageActivity.class, owner -> new PageActivity());
    }

    Map<String, RegionReads> regions() {
        return Collections.unmodifiableMap(regions);
    }

    /** Gives what the region read the time before. */
    @Nullable
    RegionReads rendered(String id, RegionReads now) {
        RegionReads before = regions.remove(id);
        regions.put(id, now);
        if (regions.size() > MAX_REGIONS) {
            regions.remove(regions.keySet().iterator().next());
        }
        return before;
    }

    void failed(long execution) {
        failures.add(execution);
        if (failures.size() > MAX_FAILURES) {
            failures.remove();
        }
    }
}
