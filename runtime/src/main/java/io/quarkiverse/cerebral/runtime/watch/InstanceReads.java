package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.watch.JoinedInstances.Snapshot;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The reads that a {@link Reader} makes in keyed modules, whose instances stand at {@code module.key}. */
public final class InstanceReads {

    /** Where watchers listen for joins and leaves. No module has an empty name. */
    public static final Path JOINS = Path.of("");

    /** What is seen in an instance that was not joined. It is recorded, so that a later join wakes the reader. */
    private static final Object NOT_JOINED = new Object();

    private InstanceReads() {}

    /** Where a path that was declared in a keyed module lies in one instance; without a key, the path itself. */
    public static Path place(Path declared, @Nullable String key) {
        if (key == null) {
            return declared;
        }
        String[] segments = new String[declared.size() + 1];
        segments[0] = declared.get(0);
        segments[1] = key;
        for (int i = 1; i < declared.size(); i++) {
            segments[i + 1] = declared.get(i);
        }
        return Path.of(segments);
    }

    /** The key of the instance that the reader works for, else of the one joined last. */
    static String currentKey(Reader reader, String module) {
        if (reader.module.size() > 1 && reader.module.get(0).equals(module)) {
            return reader.module.get(1);
        }
        Vec keys = keys(reader, reader.source, module);
        if (keys.isEmpty()) {
            throw notJoined("No instance of " + module + " was joined", module);
        }
        return (String) Objects.requireNonNull(keys.get(keys.size() - 1));
    }

    static Vec keys(Reader reader, Source from, String module) {
        Vec keys = from.instances().keys(module);
        if (reader.reads != null) {
            reader.reads.joins(Path.of(module), keys);
        }
        return keys;
    }

    static @Nullable Object stored(Reader reader, Source from, Path path) {
        Object value = look(reader, from, path);
        if (value == NOT_JOINED) {
            throw notJoined(path);
        }
        return value;
    }

    /** As {@link #stored}, for a comparison: it does not fail without a join. */
    static @Nullable Object look(Reader reader, Source from, Path path) {
        Snapshot instance = from.instances().find(path.get(0), path.get(1));
        Object value = instance == null ? NOT_JOINED : path.find(instance.root());
        if (reader.reads != null) {
            reader.reads.inInstance(path, value);
        }
        return value;
    }

    static ComputedCache cache(Reader reader, Source from, Path path) {
        Snapshot instance = from.instances().find(path.get(0), path.get(1));
        if (instance == null) {
            look(reader, from, path.prefix(2));
            throw notJoined(path);
        }
        return instance.cache();
    }

    /** The key is a visitor's text, so it stays out of the message. */
    private static MisuseException notJoined(Path path) {
        return notJoined("This instance of " + path.get(0) + " was not joined", path.get(0));
    }

    private static MisuseException notJoined(String problem, String module) {
        return new MisuseException(
                problem + ", so it cannot be read. Put join(\"" + module + "\", key) before the read.");
    }
}
