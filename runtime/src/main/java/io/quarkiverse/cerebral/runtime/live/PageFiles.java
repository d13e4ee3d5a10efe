package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The uploads of one page. Files last until their signal has ended, and after that while the page's state holds them. */
final class PageFiles {

    private final UploadSpace space;
    private final List<Transfer> used = new ArrayList<>(0);
    private @Nullable Transfer incoming;

    PageFiles(UploadSpace space) {
        this.space = space;
    }

    void announce(Incoming.Upload upload) {
        abandon();
        incoming = new Transfer(upload, space);
    }

    @Nullable
    Transfer incoming() {
        return incoming;
    }

    /** The files that belong to the event. Hand them to {@link #release} when it has ended. */
    Transfer take(Incoming.Run event) {
        Transfer taken = incoming;
        if (taken == null
                || !taken.isComplete()
                || taken.announced().id() != event.upload()
                || !taken.announced().signal().equals(event.signal())) {
            throw new Refusal(400, "The files did not arrive. Send them again.");
        }
        incoming = null;
        return taken;
    }

    void release(Transfer transfer) {
        used.add(transfer);
    }

    /** Deletes the released files that the state does not hold. */
    void sweep(Dict state) {
        for (Transfer transfer : List.copyOf(used)) {
            if (!holds(state, transfer)) {
                used.remove(transfer);
                transfer.delete();
            }
        }
    }

    private static boolean holds(@Nullable Object value, Transfer transfer) {
        if (value instanceof Map<?, ?> map) {
            return map.values().stream().anyMatch(inner -> holds(inner, transfer));
        }
        if (value instanceof List<?> list) {
            return list.stream().anyMatch(inner -> holds(inner, transfer));
        }
        return value instanceof FileValue file && transfer.owns(file);
    }

    /** The rest of a transfer will not come. A complete one stays, since its event may be sent again. */
    void interrupt() {
        if (incoming != null && !incoming.isComplete()) {
            abandon();
        }
    }

    private void abandon() {
        if (incoming != null) {
            incoming.delete();
            incoming = null;
        }
    }

    void close() {
        abandon();
        sweep(Dict.EMPTY);
    }
}
