package io.quarkiverse.cerebral.runtime.client;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.file.AsyncFile;
import io.vertx.core.file.OpenOptions;
import io.vertx.core.http.HttpClientResponse;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.UUID;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Writes a body to a temporary file beside its destination, no faster than the disk takes it. A download that fails
 * leaves nothing behind, and a file that was already at the destination stays as it was.
 */
final class FileBodyReader extends ResponseBodyReader {

    private static final Logger LOG = Logger.getLogger(FileBodyReader.class);

    private final Path destination;
    /** The last file operation. Cleaning up waits for it, or it could bring a deleted file back. */
    private Future<?> busy = Future.succeededFuture();

    private volatile @Nullable Path part;
    private @Nullable AsyncFile file;
    private boolean kept;

    FileBodyReader(
            HttpClientResponse response,
            Path destination,
            CallSettings.Limit limit,
            ProgressReporter progress,
            Context context) {
        super(response, limit, progress, context);
        this.destination = destination.toAbsolutePath();
    }

    @Override
    void open() {
        response.pause();
        busy = context.executeBlocking(this::createPart, false)
                .compose(path -> context.owner().fileSystem().open(path.toString(), new OpenOptions().setRead(false)))
                .onFailure(this::failedToWrite)
                .onSuccess(opened -> {
                    file = opened.setWriteQueueMaxSize(512 * 1024).exceptionHandler(this::failedToWrite);
                    opened.drainHandler(ignored -> response.resume());
                    response.resume();
                });
    }

    private Path createPart() throws IOException {
        Path directory = Files.isDirectory(destination) ? destination : destination.getParent();
        Path created = Files.createFile(Objects.requireNonNull(directory).resolve(UUID.randomUUID() + ".part"));
        part = created;
        return created;
    }

    @Override
    void accept(Buffer chunk) {
        AsyncFile open = Objects.requireNonNull(file);
        open.write(chunk).onFailure(this::failedToWrite);
        if (open.writeQueueFull()) {
            response.pause();
        }
    }

    @Override
    void finish() {
        boolean compressed = isCompressed();
        busy = closeFile()
                .compose(ignored ->
                        compressed ? context.executeBlocking(this::inflatePart, false) : Future.succeededFuture(part))
                .onSuccess(path -> promise.tryComplete(new Body(RawResponse.NO_BYTES, path, compressed)))
                .onFailure(this::failedToWrite);
    }

    private Path inflatePart() throws IOException, Unusable {
        Path packed = Objects.requireNonNull(part);
        try (InputStream in = Files.newInputStream(packed);
                OutputStream out = Files.newOutputStream(createPart())) {
            inflate(in, out);
        } finally {
            Files.delete(packed);
        }
        return Objects.requireNonNull(part);
    }

    private Future<Void> closeFile() {
        AsyncFile open = file;
        file = null;
        return open == null ? Future.succeededFuture() : open.close();
    }

    private void failedToWrite(Throwable cause) {
        fail(
                cause instanceof Unusable
                        ? cause
                        : new Unusable("could not be saved to " + destination + ": " + cause, cause));
    }

    @Override
    void keep() {
        kept = true;
    }

    @Override
    void close() {
        super.close();
        if (!kept) {
            busy.transform(ignored -> closeFile()).onComplete(ignored -> discard(part, context));
        }
    }

    static void discard(@Nullable Path part, Context context) {
        if (part != null) {
            context.executeBlocking(() -> Files.deleteIfExists(part), false)
                    .onFailure(e -> LOG.warnf(e, "The unfinished download %s could not be deleted", part));
        }
    }
}
