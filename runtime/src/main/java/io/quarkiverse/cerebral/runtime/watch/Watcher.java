package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.watch.Reads.Read;
import java.util.List;
import java.util.Objects;

/** Something that hears of writes at, above or below what it last read. Thread-safe. */
public abstract class Watcher {

    private static final WatchIndex.Node[] NOWHERE = {};

    private WatchIndex.Node[] nodes = NOWHERE;
    private boolean stopped;

    /** The index in which to listen for writes to a scope. */
    protected abstract WatchIndex index(Scope scope);

    /** The index in which to listen for writes to joined instances, and for joins. An app hears of all these in one. */
    protected WatchIndex instanceIndex() {
        return index(Scope.REQUEST);
    }

    /** Something watched was written; its value may still be the same. Must be quick, and must not throw. */
    public abstract void touched();

    /** Listens for these reads instead of the earlier ones. */
    protected final synchronized void listen(Reads reads) {
        List<Read> leaves = reads.leaves();
        if (stopped || listensTo(leaves)) {
            return;
        }
        leave();
        nodes = new WatchIndex.Node[leaves.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = indexOf(leaves.get(i)).add(leaves.get(i).watchedPath(), this);
        }
    }

    protected final synchronized boolean listensTo(Reads reads) {
        return stopped || listensTo(reads.leaves());
    }

    private boolean listensTo(List<Read> leaves) {
        if (leaves.size() != nodes.length) {
            return false;
        }
        for (int i = 0; i < nodes.length; i++) {
            if (!nodes[i].isAt(indexOf(leaves.get(i)), leaves.get(i).watchedPath())) {
                return false;
            }
        }
        return true;
    }

    private WatchIndex indexOf(Read read) {
        return read.keyed ? instanceIndex() : index(Objects.requireNonNull(read.scope));
    }

    /** Stops listening for good. */
    protected final synchronized void stop() {
        stopped = true;
        leave();
    }

    private void leave() {
        for (WatchIndex.Node node : nodes) {
            if (node != null) {
                node.remove(this);
            }
        }
        nodes = NOWHERE;
    }
}
