package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** How often each computed value, reaction and view has run since the last reload, and what it read. Thread-safe. */
final class Watchers {

    enum Kind {
        COMPUTED,
        REACTION,
        VIEW
    }

    record Name(Kind kind, String name) {
        Name {
            // A route names its view without the suffix, and Qute with it.
            name = kind == Kind.VIEW && name.endsWith(".html") ? name.substring(0, name.length() - 5) : name;
        }
    }

    record Use(long runs, List<String> dependencies) {
        static final Use NEVER = new Use(0, List.of());
    }

    private static final int MAX_WATCHERS = 2_000;
    private static final int MAX_DEPENDENCIES = 40;

    private final Map<Name, Use> uses = new LinkedHashMap<>();

    /** What it reads adds up, because one run may read only a part of it, and so does each part of a view. */
    synchronized void note(Kind kind, String name, int runs, List<Path> read) {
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
    }

    synchronized Map<Name, Use> uses() {
        return new LinkedHashMap<>(uses);
    }
}
