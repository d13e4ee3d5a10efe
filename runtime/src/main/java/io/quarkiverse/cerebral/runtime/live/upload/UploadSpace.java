package io.quarkiverse.cerebral.runtime.live.upload;

import io.quarkiverse.cerebral.runtime.live.protocol.EventRefusedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicLong;

/** Limits the disk space that the uploads of all live pages take. */
public final class UploadSpace {

    private final Path directory;
    private final long mostPerEvent;
    private final long most;
    private final Executor worker;
    private final AtomicLong used = new AtomicLong();

    /** @param worker where files are written and deleted */
    public UploadSpace(Path directory, long mostPerEvent, long most, Executor worker) {
        this.directory = directory;
        this.mostPerEvent = mostPerEvent;
        this.most = most;
        this.worker = worker;
    }

    Executor worker() {
        return worker;
    }

    /** Refuses early what cannot fit. Nothing is reserved, or announcing files would be enough to use it all up. */
    void check(long[] sizes) {
        long left = mostPerEvent;
        for (long size : sizes) {
            left -= size;
            if (left < 0) {
                throw new EventRefusedException(
                        413,
                        "The files are larger than " + mostPerEvent
                                + " bytes (quarkus.cerebral.live.max-upload-size).");
            }
        }
        if (used.get() + (mostPerEvent - left) > most) {
            throw full();
        }
    }

    void take(long bytes) {
        if (used.addAndGet(bytes) > most) {
            release(bytes);
            throw full();
        }
    }

    void release(long bytes) {
        used.addAndGet(-bytes);
    }

    Path newFile() throws IOException {
        return Files.createTempFile(Files.createDirectories(directory), "cerebral-", ".upload");
    }

    private static EventRefusedException full() {
        return new EventRefusedException(
                503, "There is no room for files just now (quarkus.cerebral.live.max-upload-space).");
    }
}
