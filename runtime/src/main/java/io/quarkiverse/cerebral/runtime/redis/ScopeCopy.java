package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.List;
import java.util.function.Consumer;

/**
 * One version of a stored scope as a replica knows it, from which it works out the next version and what to send.
 *
 * @param version the number of commits so far; zero if nothing is stored
 * @param stamp names the last commit. Versions repeat once Redis has lost data; stamps never do.
 * @param asStored false if this release had to add or migrate something. Changes to such a state make no sense to other
 *     nodes, nor theirs to this one, so it is read and written whole until it has been stored.
 * @param logRoom how many more bytes of changes may be stored before a new snapshot replaces them. It starts at the
 *     snapshot's size, so that on average snapshots cost no more than the changes between them.
 */
record ScopeCopy(long version, String stamp, StoredSnapshot content, boolean asStored, long logRoom) {

    private static final int LEAST_LOG_ROOM = 8192;

    /** What Redis needs for a field beside its value. */
    private static final int ENTRY_BYTES = 64;

    private static final byte[] NONE = {};

    /** What to send for a commit, of which one part may be empty, and the copy that results if it succeeds. */
    @SuppressWarnings("ArrayRecordComponent") // Only handed on, never compared.
    record Commit(byte[] changes, byte[] snapshot, ScopeCopy result) {}

    static ScopeCopy unstored(StateUpgrader upgrader) {
        return new ScopeCopy(0, "", upgrader.initial(), false, 0);
    }

    Dict state() {
        return content.state();
    }

    /** Each entry is the stamp of the commit before it, a space, and a {@link StoredDelta}. */
    ScopeCopy caughtUp(StateUpgrader upgrader, StoredScope.Update update, Consumer<Change> changed) {
        byte[] snapshot = update.snapshot();
        StoredSnapshot base = snapshot == null ? content : StoredSnapshot.read(snapshot);
        long room = snapshot == null ? logRoom : roomAfter(snapshot.length);
        long number = update.version() - update.entries().size();
        Dict state = base.state();
        for (byte[] entry : update.entries()) {
            state = StoredDelta.apply(state, entry, afterStamp(entry), changed);
            // Another node's snapshot has made room, although this one did not need to fetch it.
            room = ++number == update.base() ? roomAfter(update.baseSize()) : room - entry.length - ENTRY_BYTES;
        }
        StoredSnapshot stored = base.with(state);
        if (snapshot == null) {
            return new ScopeCopy(update.version(), update.stamp(), stored, true, room);
        }
        StoredSnapshot upgraded = upgrader.upgrade(stored);
        return new ScopeCopy(
                update.version(),
                update.stamp(),
                upgrader.shared(upgraded == null ? stored : upgraded),
                upgraded == null,
                room);
    }

    Commit commit(String newStamp, List<Change> changes, Dict state) {
        if (changes.isEmpty()) {
            return new Commit(NONE, NONE, this);
        }
        StoredSnapshot next = content.with(state);
        byte[] delta = asStored ? StoredDelta.write(changes) : NONE;
        long room = logRoom - (stamp.length() + 1 + delta.length + ENTRY_BYTES);
        if (asStored && room >= 0) {
            return new Commit(delta, NONE, new ScopeCopy(version + 1, newStamp, next, true, room));
        }
        byte[] snapshot = next.write();
        // The changes go along for the nodes that are up to date, unless the snapshot would serve them about as well.
        return new Commit(
                delta.length < snapshot.length / 2 ? delta : NONE,
                snapshot,
                new ScopeCopy(version + 1, newStamp, next, true, roomAfter(snapshot.length)));
    }

    private static long roomAfter(long snapshotSize) {
        return Math.max(LEAST_LOG_ROOM, snapshotSize);
    }

    private static int afterStamp(byte[] entry) {
        int index = 0;
        while (entry[index] != ' ') {
            index++;
        }
        return index + 1;
    }
}
