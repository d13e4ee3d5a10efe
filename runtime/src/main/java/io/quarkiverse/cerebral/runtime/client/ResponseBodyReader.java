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
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/** Receives the body of one answer, on the event loop, and refuses it as soon as it passes the limit. */
abstract class ResponseBodyReader {

    /** @param file holds the body in place of {@code bytes} */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and a copy would cost every request.
    record Body(byte[] bytes, @Nullable Path file, boolean inflated) {}

    final HttpClientResponse response;
    final Context context;
    final Promise<Body> promise = Promise.promise();
    private final CallSettings.Limit limit;
    private final ProgressReporter progress;
    private final String encoding;
    private final long expected;
    private long received;

    ResponseBodyReader(
            HttpClientResponse response, CallSettings.Limit limit, ProgressReporter progress, Context context) {
        this.response = response;
        this.limit = limit;
        this.progress = progress;
        this.context = context;
        String declared = response.getHeader(HttpHeaders.CONTENT_ENCODING);
        this.encoding = declared == null ? "" : declared.trim().toLowerCase(Locale.ROOT);
        this.expected = declaredLength(response);
    }

    static ResponseBodyReader of(
            HttpClientResponse response, CallSettings settings, ProgressReporter progress, Context context) {
        Path destination = settings.saveTo;
        return destination != null && RawResponse.isSuccess(response.statusCode())
                ? new FileBodyReader(response, destination, settings.downloadLimit, progress, context)
                : new MemoryBodyReader(response, settings.responseLimit, progress, context);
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
        if (promise.future().isComplete()) {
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

    final boolean isCompressed() {
        return received > 0 && (encoding.equals("gzip") || encoding.equals("x-gzip") || encoding.equals("deflate"));
    }

    /** Decompresses piece by piece, so that a small body cannot grow past the limit in memory or on disk. */
    final void inflate(InputStream compressed, OutputStream out) throws Unusable {
        try (InputStream in = encoding.equals("deflate")
                ? new InflaterInputStream(compressed)
                : new GZIPInputStream(compressed, 8192)) {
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
            throw new Unusable("answered with a " + encoding + " body that cannot be unpacked: " + e.getMessage(), e);
        }
    }

    private Unusable tooLarge() {
        return new Unusable(
                "answered with more than " + limit.bytes() + " bytes. To allow that, raise " + limit.name() + ".",
                null);
    }

    /** The connection is sound, but the body cannot be taken. Trying again would not help. */
    static final class Unusable extends Exception {

        private static final long serialVersionUID = 1;

        Unusable(String reason, @Nullable Throwable cause) {
            super(reason, cause, false, false);
        }

        String reason() {
            return String.valueOf(getMessage());
        }
    }
}
