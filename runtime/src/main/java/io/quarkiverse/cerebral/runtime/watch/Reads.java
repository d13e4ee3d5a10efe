package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a reader read and what it saw, in order. One thread adds at a time; once handed on, it is only read. */
public final class Reads {

    /** Stands for what was seen of a computed value that threw. It equals nothing that a later read gives. */
    static final Object FAILED = new Object();

    private static final int INSTANCES = 8;

    /** One read: of props when it has no scope, of a computed value when it has inner reads, and else of stored state. */
    static final class Read {
        final @Nullable Scope scope;
        final Path path;
        final @Nullable Object seen;
        final @Nullable Reads inner;

        /** The props that a computed value was given, if they were not the reader's own. */
        final @Nullable Dict props;

        /** Whether it was made in a keyed module. */
        boolean keyed;

        @Nullable
        Read next;

        Read(@Nullable Scope scope, Path path, @Nullable Object seen, @Nullable Reads inner, @Nullable Dict props) {
            this.scope = scope;
            this.path = path;
            this.seen = seen;
            this.inner = inner;
            this.props = props;
        }

        /** Whether it asked which instances of a keyed module are joined. */
        boolean isOfJoins() {
            return keyed && path.size() == 1;
        }

        Path watchedPath() {
            return isOfJoins() ? InstanceReads.JOINS : path;
        }
    }

    final Layout layout;

    @Nullable
    Read first;

    private @Nullable Read last;
    private int scopes;
    boolean readsProps;

    Reads(Layout layout) {
        this.layout = layout;
    }

    void stored(Scope scope, Path path, @Nullable Object seen) {
        scopes |= bit(scope);
        add(new Read(scope, path, seen, null, null));
    }

    void joins(Path module, Object keys) {
        if (last == null || !last.isOfJoins() || !last.path.equals(module)) {
            inInstance(module, keys);
        }
    }

    void inInstance(Path path, @Nullable Object seen) {
        addKeyed(new Read(Scope.APPLICATION, path, seen, null, null));
    }

    private void addKeyed(Read read) {
        scopes |= INSTANCES;
        read.keyed = true;
        add(read);
    }

    void prop(Path path, @Nullable Object seen) {
        for (Read read = readsProps ? first : null; read != null; read = read.next) {
            if (read.scope == null && read.path.equals(path)) {
                return;
            }
        }
        readsProps = true;
        add(new Read(null, path, seen, null, null));
    }

    void computed(
            ComputedValue value, @Nullable String key, @Nullable Object seen, Reads inner, @Nullable Dict otherProps) {
        scopes |= inner.scopes;
        Read made = new Read(value.scope, InstanceReads.place(value.path, key), seen, inner, otherProps);

        if (key == null) {
            add(made);
        } else {
            addKeyed(made);
        }
        if (inner.readsProps && otherProps == null) {
            for (Read read = inner.first; read != null; read = read.next) {
                if (read.scope == null) {
                    prop(read.path, read.seen);
                }
            }
        }
    }

    private void add(Read read) {
        if (last == null) {
            first = read;
        } else {
            last.next = read;
        }
        last = read;
    }

    /** Whether stored state of the scope was read, also through computed values. Instances count as application state. */
    public boolean touches(Scope scope) {
        return touchesRoot(scope) || (scope == Scope.APPLICATION && touchesInstances());
    }

    boolean touchesInstances() {
        return (scopes & INSTANCES) != 0;
    }

    public boolean touchesRoot(Scope scope) {
        return (scopes & bit(scope)) != 0;
    }

    private static int bit(Scope scope) {
        return scope == Scope.REQUEST ? 1 : scope == Scope.SESSION ? 2 : 4;
    }

    /** Whether a computed value threw when it was read. Such a read never counts as unchanged. */
    public boolean hasFailure() {
        for (Read read = first; read != null; read = read.next) {
            if (read.seen == FAILED) {
                return true;
            }
        }
        return false;
    }

    /** The state paths that were read directly, computed values among them. */
    public List<Path> paths() {
        List<Path> paths = new ArrayList<>();
        for (Read read = first; read != null; read = read.next) {
            if (read.scope != null && !read.isOfJoins()) {
                paths.add(read.path);
            }
        }
        return paths.stream().distinct().toList();
    }

    /** The stored paths that were read, also through computed values. */
    public List<Path> storedPaths() {
        return leaves().stream()
                .filter(read -> read.inner == null && !read.isOfJoins())
                .map(read -> read.path)
                .distinct()
                .toList();
    }

    /** Every read of state, also those that computed values made. */
    List<Read> leaves() {
        List<Read> leaves = new ArrayList<>(2);
        collect(leaves, null);
        return leaves;
    }

    private void collect(List<Read> leaves, @Nullable Set<Reads> visited) {
        for (Read read = first; read != null; read = read.next) {
            if (read.scope != null) {
                leaves.add(read);
            }
            if (read.inner != null) {
                visited = visited != null ? visited : Collections.newSetFromMap(new IdentityHashMap<>(8));
                if (visited.add(read.inner)) {
                    read.inner.collect(leaves, visited);
                }
            }
        }
    }
}
