package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.RenderedView;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Counts the runs of each computed value, reaction and view since the last reload, and notes what they read. Thread-safe. */
public final class DependencyListener implements ExecutionListener {

    public enum Kind {
        COMPUTED,
        REACTION,
        VIEW
    }

    public record Name(Kind kind, String name) {
        public Name {
            // A route names its view without the suffix, and Qute with it.
            name = kind == Kind.VIEW && name.endsWith(".html") ? name.substring(0, name.length() - 5) : name;
        }
    }

    public record Use(long runs, List<String> dependencies) {
        public static final Use NEVER = new Use(0, List.of());
    }

    private static final int MAX_WATCHERS = 2_000;
    private static final int MAX_DEPENDENCIES = 40;

    private final Map<Name, Use> uses = new LinkedHashMap<>();
    private final History history;

    public DependencyListener(History history) {
        this.history = history;
    }

    @Override
    public void started(Run run) {
        if (run.model().kind() == SignalModel.Kind.REACTION) {
            note(Kind.REACTION, run.signal(), 1, List.of());
        }
    }

    @Override
    public void computed(ComputedValue value, Reads reads) {
        note(Kind.COMPUTED, value.path().toString(), 1, reads.paths());
    }

    @Override
    public void watching(SignalModel reaction, Reads reads) {
        note(Kind.REACTION, reaction.name(), 0, reads.paths());
    }

    @Override
    public void rendered(RenderedView view) {
        note(Kind.VIEW, view.template(), 1, view.reads().paths());
    }

    /** What it reads adds up, because one run may read only a part of it, and so does each part of a view. */
    private synchronized void note(Kind kind, String name, int runs, List<Path> read) {
        Name key = new Name(kind, name);
        if (uses.size() < MAX_WATCHERS || uses.containsKey(key)) {
            Use before = uses.getOrDefault(key, Use.NEVER);
            List<String> dependencies = Stream.concat(
                            before.dependencies().stream(), read.stream().map(Path::toString))
                    .distinct()
                    .limit(MAX_DEPENDENCIES)
                    .toList();
            uses.put(key, new Use(before.runs() + runs, dependencies));
        }
        history.changed();
    }

    public synchronized Map<Name, Use> uses() {
        return new LinkedHashMap<>(uses);
    }
}
