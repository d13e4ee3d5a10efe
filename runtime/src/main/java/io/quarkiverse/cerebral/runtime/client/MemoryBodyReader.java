package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.runtime.memory.MemoryBudget;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientResponse;
import java.io.ByteArrayInputStream;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.concurrent.Callable;

/** Reads an answer's body into memory, and holds the server back while the node's budget has no room for it. */
final class MemoryBodyReader extends ResponseBodyReader {

    /** Less than this is unpacked faster than a worker thread could be woken. */
    private static final int UNPACK_IN_PLACE = 8 * 1024;

    private final MemoryBudget.Lease memory;
    private byte[] collected = RawResponse.NO_BYTES;
    private int length;

    MemoryBodyReader(
            HttpClientResponse response,
            CallSettings.Limit limit,
            MemoryBudget.Lease memory,
            ProgressReporter progress,
            Context context) {
        super(response, limit, progress, context);
        this.memory = memory;
    }

    @Override
    void open() {
        response.resume();
    }

    @Override
    void accept(Buffer chunk) {
        int needed = length + chunk.length();
        if (needed > collected.length) {
            long ceiling = expected >= needed ? expected : Integer.MAX_VALUE - 8;
            collected = Arrays.copyOf(collected, (int) Math.max(needed, Math.min(2L * length, ceiling)));
        }
        chunk.getBytes(collected, length);
        length = needed;
        // Room for the next growth, which is thus granted before it is taken.
        Future<Void> room = memory.claim(2L * length);
        if (!room.succeeded()) {
            response.pause();
            room.onComplete(granted -> resumeUnlessEnded(), this::fail);
        }
    }

    private void resumeUnlessEnded() {
        if (!promise.future().isComplete()) {
            response.resume();
        }
    }

    @Override
    void finish() {
        byte[] bytes = length == collected.length ? collected : Arrays.copyOf(collected, length);
        collected = RawResponse.NO_BYTES;
        if (!needsUnpacking()) {
            promise.tryComplete(new Body(bytes, null, false));
            return;
        }
        // Only unpacking tells the size. So a large body is unpacked twice: to measure it, and once there is room.
        boolean inPlace = bytes.length <= UNPACK_IN_PLACE && encoding.isCheap();
        run(inPlace, () -> unpackUpTo(MemoryBudget.UNCOUNTED, bytes))
                .compose(first -> first.isWhole()
                        ? Future.succeededFuture(first)
                        : memory.claim(bytes.length + first.size)
                                .compose(granted -> run(false, () -> unpackUpTo(Math.toIntExact(first.size), bytes))))
                .onComplete(whole -> promise.tryComplete(new Body(whole.bytes(), null, true)), this::fail);
    }

    private Prefix unpackUpTo(int kept, byte[] packed) throws UnusableAnswerException {
        Prefix prefix = new Prefix(kept);
        unpack(new ByteArrayInputStream(packed), prefix);
        return prefix;
    }

    private Future<Prefix> run(boolean inPlace, Callable<Prefix> work) {
        try {
            return inPlace ? Future.succeededFuture(work.call()) : context.executeBlocking(work, false);
        } catch (Exception e) {
            return Future.failedFuture(e);
        }
    }

    /** Keeps the first bytes that are written, and counts all. */
    private static final class Prefix extends OutputStream {

        private final byte[] kept;
        private long size;

        Prefix(int capacity) {
            kept = new byte[capacity];
        }

        @Override
        public void write(int b) {
            write(new byte[] {(byte) b}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int count) {
            if (size + count <= kept.length) {
                System.arraycopy(bytes, offset, kept, (int) size, count);
            }
            size += count;
        }

        boolean isWhole() {
            return size <= kept.length;
        }

        byte[] bytes() {
            return size == kept.length ? kept : Arrays.copyOf(kept, (int) size);
        }
    }
}
