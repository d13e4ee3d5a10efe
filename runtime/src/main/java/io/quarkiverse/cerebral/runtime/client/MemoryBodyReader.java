package io.quarkiverse.cerebral.runtime.client;

import io.vertx.core.Context;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientResponse;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** Reads an answer's body into memory. */
final class MemoryBodyReader extends ResponseBodyReader {

    /** Less than this is unpacked faster than a worker thread could be woken. */
    private static final int INFLATE_IN_PLACE = 8 * 1024;

    private @Nullable Buffer collected;

    MemoryBodyReader(
            HttpClientResponse response, CallSettings.Limit limit, ProgressReporter progress, Context context) {
        super(response, limit, progress, context);
    }

    @Override
    void open() {
        response.resume();
    }

    @Override
    void accept(Buffer chunk) {
        if (collected == null) {
            collected = Buffer.buffer(chunk.length());
        }
        collected.appendBuffer(chunk);
    }

    @Override
    void finish() {
        byte[] bytes = collected == null ? RawResponse.NO_BYTES : collected.getBytes();
        collected = null;
        if (!isCompressed()) {
            promise.tryComplete(new Body(bytes, null, false));
        } else if (bytes.length > INFLATE_IN_PLACE) {
            context.executeBlocking(() -> inflated(bytes), false).onComplete(promise::tryComplete, this::fail);
        } else {
            try {
                promise.tryComplete(inflated(bytes));
            } catch (Unusable e) {
                fail(e);
            }
        }
    }

    private Body inflated(byte[] compressed) throws Unusable {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        inflate(new ByteArrayInputStream(compressed), out);
        return new Body(out.toByteArray(), null, true);
    }
}
