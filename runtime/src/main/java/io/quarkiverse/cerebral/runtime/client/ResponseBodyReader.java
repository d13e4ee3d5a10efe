package io.quarkiverse.cerebral.runtime.client;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Receives the body of one answer, on the event loop, and refuses it as soon as it passes the limit. */
abstract class ResponseBodyReader {

    /** @param file holds the body in place of {@code bytes} */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and a copy would cost every request.
    record Body(byte[] bytes, @Nullable Path file, boolean unpacked) {}

    final HttpClientResponse response;
    final Context context;
    final ContentEncoding encoding;
    /** The declared length, or -1. */
    final long expected;

    final Promise<Body> promise = Promise.promise();
    private final CallSettings.Limit limit;
    private final ProgressReporter progress;
    private long received;

    ResponseBodyReader(
            HttpClientResponse response, CallSettings.Limit limit, ProgressReporter progress, Context context) {
        this.response = response;
        this.limit = limit;
        this.progress = progress;
        this.context = context;
        this.encoding = ContentEncoding.of(response.headers().getAll(HttpHeaders.CONTENT_ENCODING));
        this.expected = declaredLength(response);
    }

    private static long declaredLength(HttpClientResponse response) {
        String length = response.getHeader(HttpHeaders.CONTENT_LENGTH);
        if (length == null
                || response.statusCode() == 304
                || HttpMethod.HEAD.equals(response.request().getMethod())) {
            return -1;
        }
        try {
            return Long.parseLong(length);
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    /** Starts the flow of chunks. */
    abstract void open();

    abstract void accept(Buffer chunk);

    /** Completes the promise, now or later. */
    abstract void finish();

    /** The reply was handed on, and with it any file. */
    void keep() {}

    void close() {
        if (!promise.future().isComplete()) {
            fail(new IOException("The request was closed"));
        }
    }

    final Future<Body> body() {
        return promise.future();
    }

    final void start() {
        if (expected > limit.bytes()) {
            fail(tooLarge());
        } else {
            open();
        }
    }

    final void write(Buffer chunk) {
        // HTTP/2 may end with an empty chunk, which a file would confirm at once, and on the wrong context.
        if (promise.future().isComplete() || chunk.length() == 0) {
            return;
        }
        received += chunk.length();
        if (received > limit.bytes()) {
            fail(tooLarge());
            return;
        }
        accept(chunk);
        progress.report(received, expected);
    }

    final void end() {
        if (!promise.future().isComplete()) {
            progress.complete();
            finish();
        }
    }

    final void fail(Throwable failure) {
        promise.tryFail(failure);
    }

    /** A body in an unknown encoding stays as it is, since a filter of the application may know it. */
    final boolean needsUnpacking() {
        return received > 0 && encoding.isPacked() && encoding.canUnpack();
    }

    /** Unpacks piece by piece, so that a small body cannot grow past the limit. */
    final void unpack(InputStream packed, OutputStream out) throws UnusableAnswerException {
        try (InputStream in = encoding.unpack(packed)) {
            byte[] piece = new byte[8192];
            long total = 0;
            for (int count = in.read(piece); count >= 0; count = in.read(piece)) {
                total += count;
                if (total > limit.bytes()) {
                    throw tooLarge();
                }
                out.write(piece, 0, count);
            }
        } catch (IOException e) {
            throw new UnusableAnswerException(
                    "answered with a " + encoding + " body that cannot be unpacked: " + e.getMessage(), e);
        }
    }

    private UnusableAnswerException tooLarge() {
        return new UnusableAnswerException(
                "answered with more than " + limit.bytes() + " bytes. To allow that, raise " + limit.name() + ".",
                null);
    }
}
