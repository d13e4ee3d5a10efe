package io.quarkiverse.cerebral.runtime.live.upload;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage.FileHeader;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Stores the files of one event, which arrive as one run of bytes. They are written on a worker, chunk after chunk. */
public final class FileTransfer {

    /** The most bytes that a client may have sent and not yet been told are stored. */
    static final int WINDOW = 1024 * 1024;

    private static final int SMALLEST_CHUNK = 16 * 1024;
    private static final Logger LOG = Logger.getLogger(FileTransfer.class);

    private final ClientMessage.Upload announced;
    private final UploadSpace space;
    private final long size;
    private long arrived;
    private CompletableFuture<Long> writing;

    // Only the steps of "writing" change these.
    private final List<Path> paths = new ArrayList<>();
    private volatile long stored;
    private long taken;
    private int file;
    private long inFile;
    private @Nullable RuntimeException failure;

    FileTransfer(ClientMessage.Upload announced, UploadSpace space) {
        space.check(announced.files().stream().mapToLong(FileHeader::size).toArray());
        this.announced = announced;
        this.space = space;
        size = announced.files().stream().mapToLong(FileHeader::size).sum();
        writing = CompletableFuture.supplyAsync(() -> attempt(0, this::create), space.worker());
    }

    ClientMessage.Upload announced() {
        return announced;
    }

    /** Whether a client that keeps to the protocol may send so many more bytes. */
    public boolean expects(int bytes, int partSize) {
        boolean worthAStep = bytes >= Math.min(SMALLEST_CHUNK, partSize) || (bytes > 0 && arrived + bytes == size);
        return worthAStep && arrived + bytes <= size && arrived + bytes - stored <= WINDOW;
    }

    /** Gives the number of bytes that are stored once these are. */
    public CompletionStage<Long> append(byte[] bytes) {
        arrived += bytes.length;
        writing = writing.thenApplyAsync(before -> attempt(bytes.length, () -> write(bytes)), space.worker());
        return writing;
    }

    boolean isComplete() {
        return arrived == size;
    }

    /** The files by the name of their field, once all that has arrived is written. */
    public CompletionStage<List<Map.Entry<String, FileValue>>> files() {
        return writing.thenApply(total -> {
            if (failure != null) {
                throw failure;
            }
            List<Map.Entry<String, FileValue>> files = new ArrayList<>();
            for (FileHeader header : announced.files()) {
                String type = header.type().isEmpty() ? "application/octet-stream" : header.type();
                files.add(Map.entry(header.field(), FileValue.of(paths.get(files.size()), header.name(), type)));
            }
            return files;
        });
    }

    /** Call once {@link #files} has answered. */
    boolean owns(FileValue value) {
        return paths.contains(value.path());
    }

    void delete() {
        writing = writing.handleAsync((total, failure) -> erase(), space.worker());
    }

    /** After a failure the bytes are still taken and counted, so that the client gets to send its event and be told. */
    private long attempt(int bytes, Work work) {
        try {
            if (failure == null) {
                work.run();
            }
        } catch (IOException e) {
            failure = new UncheckedIOException(e);
        } catch (RuntimeException e) {
            failure = e;
        }
        long total = stored + bytes;
        stored = total;
        return total;
    }

    private interface Work {
        void run() throws IOException;
    }

    private void create() throws IOException {
        while (paths.size() < announced.files().size()) {
            paths.add(space.newFile());
        }
    }

    private void write(byte[] bytes) throws IOException {
        space.take(bytes.length);
        taken += bytes.length;
        for (int offset = 0; offset < bytes.length; ) {
            while (inFile == announced.files().get(file).size()) {
                file++;
                inFile = 0;
            }
            int length = (int)
                    Math.min(bytes.length - offset, announced.files().get(file).size() - inFile);
            try (OutputStream out = Files.newOutputStream(paths.get(file), StandardOpenOption.APPEND)) {
                out.write(bytes, offset, length);
            }
            offset += length;
            inFile += length;
        }
    }

    private long erase() {
        for (Path path : paths) {
            try {
                Files.deleteIfExists(path);
            } catch (IOException e) {
                LOG.warnf(e, "Could not delete the uploaded file %s", path);
            }
        }
        space.release(taken);
        taken = 0;
        return 0;
    }
}
