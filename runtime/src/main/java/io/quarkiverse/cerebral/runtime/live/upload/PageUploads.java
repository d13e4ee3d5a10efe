package io.quarkiverse.cerebral.runtime.live.upload;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage;
import io.quarkiverse.cerebral.runtime.live.protocol.EventRefusedException;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps the uploaded files of one page until their signal has ended, and after that while the page's state holds them. */
public final class PageUploads {

    private final UploadSpace space;
    private final List<FileTransfer> used = new ArrayList<>(0);
    private @Nullable FileTransfer incoming;

    public PageUploads(UploadSpace space) {
        this.space = space;
    }

    public void announce(ClientMessage.Upload upload) {
        abandon();
        incoming = new FileTransfer(upload, space);
    }

    public @Nullable FileTransfer incoming() {
        return incoming;
    }

    /** The files that belong to the event. Hand them to {@link #release} when it has ended. */
    public FileTransfer take(ClientMessage.Run event) {
        FileTransfer taken = incoming;
        if (taken == null
                || !taken.isComplete()
                || taken.announced().id() != event.upload()
                || !taken.announced().signal().equals(event.signal())) {
            throw new EventRefusedException(400, "The files did not arrive. Send them again.");
        }
        incoming = null;
        return taken;
    }

    public void release(FileTransfer transfer) {
        used.add(transfer);
    }

    /** Deletes the released files that the state does not hold. */
    public void sweep(Dict state) {
        for (FileTransfer transfer : List.copyOf(used)) {
            if (!holds(state, transfer)) {
                used.remove(transfer);
                transfer.delete();
            }
        }
    }

    private static boolean holds(@Nullable Object value, FileTransfer transfer) {
        if (value instanceof Map<?, ?> map) {
            return map.values().stream().anyMatch(inner -> holds(inner, transfer));
        }
        if (value instanceof List<?> list) {
            return list.stream().anyMatch(inner -> holds(inner, transfer));
        }
        return value instanceof FileValue file && transfer.owns(file);
    }

    /** The rest of a transfer will not come. A complete one stays, since its event may be sent again. */
    public void interrupt() {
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

    public void close() {
        abandon();
        sweep(Dict.EMPTY);
    }
}
