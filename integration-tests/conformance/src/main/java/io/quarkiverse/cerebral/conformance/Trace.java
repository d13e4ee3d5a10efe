package io.quarkiverse.cerebral.conformance;

import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.runtime.engine.execution.VirtualScheduler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one case logged and what failed in it, with the virtual time of each. */
final class Trace {

    final VirtualScheduler clock = new VirtualScheduler();
    final List<Map<String, @Nullable Object>> entries = new ArrayList<>();
    final List<Map<String, @Nullable Object>> errors = new ArrayList<>();

    void add(String name, @Nullable Object value) {
        entry(entries, name).put("value", value);
    }

    void read(String name, StateReader reader, Tag<?> tag) {
        read(name, reader.get(holder(tag)));
    }

    void read(String name, StateReader reader, Tag<?> tag, Object props) {
        read(name, reader.get(holder(tag), props));
    }

    /** An absent value is left out of a map, which tells it from null. */
    private static Tag<Object> holder(Tag<?> tag) {
        return Tags.value(Map.of("value", tag));
    }

    private void read(String name, Object holder) {
        Map<String, @Nullable Object> entry = entry(entries, name);
        ((Map<?, ?>) holder).values().forEach(value -> entry.put("value", value));
    }

    void failed(Throwable error) {
        entry(errors, CaseErrors.name(error));
    }

    /** Runs the clock until no timer is left. */
    void runOut() {
        for (Duration next = clock.untilNext(); next != null; next = clock.untilNext()) {
            clock.advance(next);
        }
    }

    private Map<String, @Nullable Object> entry(List<Map<String, @Nullable Object>> list, String name) {
        Map<String, @Nullable Object> entry = new LinkedHashMap<>();
        entry.put("at", clock.now().toMillis());
        entry.put("name", name);
        list.add(entry);
        return entry;
    }
}
