package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.FileValue;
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
import java.nio.file.StandardCopyOption;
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
        if (!encoding.canUnpack() && expected != 0) {
            fail(encoding.unknown());
            return;
        }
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
        boolean compressed = needsUnpacking();
        busy = closeFile()
                .compose(ignored ->
                        compressed ? context.executeBlocking(this::unpackPart, false) : Future.succeededFuture(part))
                .onSuccess(path -> promise.tryComplete(new Body(RawResponse.NO_BYTES, path, compressed)))
                .onFailure(this::failedToWrite);
    }

    private Path unpackPart() throws IOException, UnusableAnswerException {
        Path packed = Objects.requireNonNull(part);
        try (InputStream in = Files.newInputStream(packed);
                OutputStream out = Files.newOutputStream(createPart())) {
            unpack(in, out);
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
                cause instanceof UnusableAnswerException
                        ? cause
                        : new UnusableAnswerException("could not be saved to " + destination + ": " + cause, cause));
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

    /** Gives a finished download its name. This blocks. */
    static FileValue moveIntoPlace(Path part, Path saveTo, RawResponse reply) throws IOException {
        Path destination = Files.isDirectory(saveTo)
                ? saveTo.resolve(part.getFileName().toString().replace(".part", ".download"))
                : saveTo;
        Files.move(part, destination, StandardCopyOption.ATOMIC_MOVE);
        String type = Objects.requireNonNullElse(reply.header(HeaderRules.CONTENT_TYPE), MultipartBody.BINARY);
        return FileValue.of(destination, destination.getFileName().toString(), type);
    }

    static void discard(@Nullable Path part, Context context) {
        if (part != null) {
            context.executeBlocking(() -> Files.deleteIfExists(part), false)
                    .onFailure(e -> LOG.warnf(e, "The unfinished download %s could not be deleted", part));
        }
    }
}
