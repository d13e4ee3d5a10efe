package io.quarkiverse.cerebral.runtime.client;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Context;
import io.vertx.mutiny.core.buffer.Buffer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Streams a body from disk to one connection. A chunk is read, on a worker thread, only when the connection asks for one. */
final class UploadStream {

    private static final Logger LOG = Logger.getLogger(UploadStream.class);
    private static final int CHUNK = 64 * 1024;

    private final Iterator<OutgoingBody.Piece> pieces;
    private final long length;
    private final ProgressReporter progress;
    private final Context context;
    private final Consumer<Throwable> onFailure;

    private volatile boolean closed;
    private long sent;

    // Guarded by this.
    private OutgoingBody.@Nullable Piece piece;
    private @Nullable InputStream stream;
    private long leftInPiece;

    UploadStream(
            OutgoingBody.Streamed payload, ProgressReporter progress, Context context, Consumer<Throwable> onFailure) {
        this.pieces = payload.pieces().iterator();
        this.length = payload.length();
        this.progress = progress;
        this.context = context;
        this.onFailure = onFailure;
    }

    Multi<Buffer> chunks() {
        return Multi.createBy().repeating().uni(this::next).whilst(chunk -> sent < length);
    }

    /** After a failure or {@link #close} this never answers, so that a part is not sent as if it were the whole. */
    private Uni<Buffer> next() {
        return Uni.createFrom()
                .emitter(emitter -> context.executeBlocking(this::read, false)
                        .onFailure(onFailure::accept)
                        .onSuccess(bytes -> {
                            if (!closed) {
                                sent += bytes.length;
                                progress.report(sent, length);
                                emitter.complete(Buffer.buffer(bytes));
                            }
                        }));
    }

    private synchronized byte[] read() {
        ByteArrayOutputStream chunk = new ByteArrayOutputStream();
        try {
            while (!closed && chunk.size() < CHUNK && (stream != null || pieces.hasNext())) {
                if (stream == null) {
                    piece = pieces.next();
                    stream = piece.open();
                    leftInPiece = piece.length();
                }
                int wanted = (int) Math.min(leftInPiece, CHUNK - chunk.size());
                byte[] bytes = stream.readNBytes(wanted);
                leftInPiece -= bytes.length;
                if (bytes.length < wanted || (leftInPiece == 0 && stream.read() >= 0)) {
                    throw new IOException("its size has changed");
                }
                chunk.writeBytes(bytes);
                if (leftInPiece == 0) {
                    closeStream();
                }
            }
        } catch (IOException e) {
            Object file = piece instanceof OutgoingBody.OnDisk onDisk ? onDisk.path() : "the body";
            throw new UncheckedIOException("Cannot upload " + file + ": " + e, e);
        }
        return chunk.toByteArray();
    }

    private synchronized boolean closeStream() throws IOException {
        InputStream open = stream;
        stream = null;
        if (open != null) {
            open.close();
        }
        return open != null;
    }

    void close() {
        closed = true;
        context.executeBlocking(this::closeStream, false).onFailure(e -> LOG.warn("An upload's file stayed open", e));
    }
}
