package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.memory.BodyFootprint;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudget;
import io.quarkiverse.cerebral.runtime.props.InvalidPropsException;
import io.quarkiverse.cerebral.runtime.props.MultipartProps;
import io.quarkiverse.cerebral.runtime.props.PropsLimits;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/**
 * Reads one request's body as it arrives, within the limits. After a refusal the rest is read and dropped, so that a
 * client that is still sending gets the answer instead of a broken connection.
 */
final class RequestBodyStream {

    /** How much is gathered before a worker thread is troubled with it. */
    private static final int BATCH = 128 * 1024;

    private final RoutingContext http;
    private final HttpServerRequest request;
    private final long maxBodySize;
    private final MemoryBudget.Lease memory;
    private Buffer gathered = Buffer.buffer();
    private long received;
    private boolean refused;

    RequestBodyStream(RoutingContext http, long maxBodySize, MemoryBudget budget) {
        this.memory = budget.lease(http.vertx().getOrCreateContext());
        this.http = http;
        this.request = http.request();
        this.maxBodySize = maxBodySize;
        // The props that are made of the body live as long as the request.
        http.addEndHandler(ended -> memory.close());
    }

    /** The whole body, in memory, once the node's budget has room for it and for its props. */
    Uni<byte[]> whole(PropsLimits limits) {
        return Uni.createFrom().emitter(result -> {
            Runnable onData = () -> {
                if (received > limits.maxSize()) {
                    refuse(result, limits.tooLarge());
                    return;
                }
                Future<Void> room = memory.claim(2 * received);
                if (!room.succeeded()) {
                    request.pause();
                    room.onFailure(full -> refuse(result, full)).onComplete(ended -> request.resume());
                }
            };
            if (declaredLength() > limits.maxSize()) {
                refuse(result, limits.tooLarge());
            }
            listen(result, onData, () -> {
                byte[] body = take();
                memory.claim(BodyFootprint.ofProps(body, limits.maxValues()))
                        .onComplete(granted -> result.complete(body), result::fail);
            });
        });
    }

    /** Feeds the parser on a worker thread, holding the client back meanwhile. */
    Uni<Map<String, @Nullable Object>> multipart(MultipartProps parser) {
        return Uni.createFrom().emitter(result -> {
            http.addEndHandler(ended -> onWorker(() -> {
                parser.discard();
                return true;
            }));
            Runnable onData = () -> {
                if (gathered.length() >= BATCH) {
                    request.pause();
                    feed(parser, result, false);
                }
            };
            listen(result, onData, () -> feed(parser, result, true));
        });
    }

    private void feed(MultipartProps parser, UniEmitter<? super Map<String, @Nullable Object>> result, boolean last) {
        byte[] bytes = take();
        onWorker(() -> {
                    parser.feed(bytes);
                    return last ? parser.props() : Map.<String, @Nullable Object>of();
                })
                .compose(props -> memory.claim(3 * parser.textSize() + (last ? 0 : 2 * BATCH))
                        .map(props))
                .onComplete(fed -> {
                    if (fed.failed()) {
                        refuse(result, fed.cause());
                    } else if (last) {
                        result.complete(fed.result());
                    }
                    if (!last) {
                        request.resume();
                    }
                });
    }

    private <T> Future<T> onWorker(Callable<T> work) {
        return http.vertx().executeBlocking(work, false);
    }

    private void listen(UniEmitter<?> result, Runnable onData, Runnable onEnd) {
        request.pause();
        request.handler(chunk -> {
            received += chunk.length();
            if (received > maxBodySize) {
                cutOff(result);
            } else if (!refused) {
                gathered.appendBuffer(chunk);
                onData.run();
            }
        });
        request.exceptionHandler(
                failure -> refuse(result, InvalidPropsException.malformed("The body broke off before its end")));
        request.endHandler(end -> {
            if (!refused) {
                onEnd.run();
            }
        });
        if (!refused
                && request.version() != HttpVersion.HTTP_1_0
                && "100-continue".equalsIgnoreCase(request.getHeader(HttpHeaders.EXPECT))) {
            request.response().writeContinue();
        }
        request.resume();
    }

    /** Quarkus refuses a declared length past its limit itself, but cannot know that of a body sent in chunks. */
    private void cutOff(UniEmitter<?> result) {
        request.handler(null);
        if (request.response().ended()) {
            hangUp();
        } else {
            http.addBodyEndHandler(written -> hangUp());
            refuse(
                    result,
                    InvalidPropsException.tooLarge(
                            "The body is larger than " + maxBodySize + " bytes (quarkus.http.limits.max-body-size)"));
        }
    }

    private void hangUp() {
        if (request.version() == HttpVersion.HTTP_2) {
            request.response().reset();
        } else {
            request.connection().close();
        }
    }

    private void refuse(UniEmitter<?> result, Throwable reason) {
        if (!refused) {
            refused = true;
            take();
            result.fail(reason);
        }
    }

    private byte[] take() {
        byte[] bytes = gathered.getBytes();
        gathered = Buffer.buffer(0);
        return bytes;
    }

    private long declaredLength() {
        String length = request.getHeader(HttpHeaders.CONTENT_LENGTH);
        try {
            return length == null ? -1 : Long.parseLong(length);
        } catch (NumberFormatException e) {
            return -1;
        }
    }
}
