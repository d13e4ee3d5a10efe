package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.runtime.memory.MemoryBudget;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import io.smallrye.mutiny.subscription.UniSubscriber;
import io.smallrye.mutiny.subscription.UniSubscription;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpVersion;
import jakarta.ws.rs.client.ClientResponseContext;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.resteasy.reactive.client.spi.ResteasyReactiveClientRequestContext;
import org.jspecify.annotations.Nullable;

/**
 * One request and its answer, through the REST client.
 *
 * <p>The REST client offers a body either whole and unbounded, or as a stream that blocks. So it is told to stream,
 * and before the first byte the Vert.x response is taken from it and read by a {@link ResponseBodyReader} on the event loop. Its
 * chain of filters waits for that, and then sees an ordinary body.
 *
 * <p>The REST client's {@code Uni} is never cancelled: doing so before it has a connection leaks that connection.
 * {@link #close} resets the request instead, at once or as soon as there is one.
 *
 * <p>Everything after the request filters runs on the event loop of the call.
 */
public final class HttpAttempt {

    private final OutgoingRequest request;
    private final CallSettings settings;
    private final ProgressReporter progress;
    private final MemoryBudget.Lease memory;
    private final Context context;
    private final Promise<RawResponse> result = Promise.promise();
    private final Promise<ResponseBodyReader.Body> body = Promise.promise();
    private final @Nullable UploadStream upload;

    private volatile boolean closed;
    private volatile @Nullable RequestWriter writer;
    private volatile @Nullable ClientResponseContext filtered;
    private @Nullable HttpClientRequest sent;
    private @Nullable HttpClientResponse response;
    private List<String> contentTypes = List.of();
    private @Nullable ResponseBodyReader reader;
    private @Nullable InputStream offered;
    private boolean responseEnded;

    HttpAttempt(
            OutgoingRequest request,
            CallSettings settings,
            ProgressReporter progress,
            MemoryBudget.Lease memory,
            Context context) {
        this.request = request;
        this.settings = settings;
        this.progress = progress;
        this.memory = memory;
        this.context = context;
        this.upload = request.payload() instanceof OutgoingBody.Streamed streamed
                ? new UploadStream(streamed, progress, context, this::fail)
                : null;
    }

    /** Fails with an {@link UnusableAnswerException} when an answer came that cannot be used, else with the cause. */
    Future<RawResponse> send(ProviderRestClient restClient) {
        if (request.uri().getHost() != null) {
            send(restClient, request.uri());
        } else {
            Future<URI> address = context.executeBlocking(() -> RequestUrls.withAddress(request.uri()), false);
            Runnable propagated = Infrastructure.decorate(() -> send(restClient, address.result()));
            address.onComplete(found -> propagated.run(), this::fail);
        }
        return result.future();
    }

    private void send(ProviderRestClient restClient, URI address) {
        writer = new RequestWriter(request, settings, address, upload);
        // Callbacks given to "with" would capture and restore every context, only to leave the thread at once.
        restClient.send(this).subscribe().withSubscriber(new UniSubscriber<Object>() {
            @Override
            public void onSubscribe(UniSubscription subscription) {}

            @Override
            public void onItem(@Nullable Object answer) {
                context.runOnContext(ignored -> afterFilters());
            }

            @Override
            public void onFailure(Throwable failure) {
                context.runOnContext(ignored -> failedInClient(failure));
            }
        });
    }

    RequestWriter writer() {
        return Objects.requireNonNull(writer);
    }

    /** The body as it was read, before any filter. */
    Future<ResponseBodyReader.Body> body() {
        return body.future();
    }

    /** The filters have run and there is a connection, but nothing has been written. */
    void connected(HttpClientRequest connected, Map<String, String> configuredHeaders) {
        // Failures arrive through the response. Without a handler, Vert.x would log them as well.
        connected.exceptionHandler(ignored -> {});
        try {
            writer().connected(connected, configuredHeaders);
        } catch (IllegalStateException e) {
            fail(e);
        }
        if (closed) {
            connected.reset();
            return;
        }
        sent = connected;
        connected.response().onSuccess(this::answered);
    }

    /** Just before the REST client sees the head. */
    private void answered(HttpClientResponse head) {
        response = head;
        // It would decode a multipart answer itself, without a limit.
        List<String> types = head.headers().getAll(HttpHeaders.CONTENT_TYPE);
        for (String type : types) {
            if (type.regionMatches(true, 0, "multipart/", 0, "multipart/".length())) {
                contentTypes = types;
                head.headers().remove(HttpHeaders.CONTENT_TYPE);
            }
        }
    }

    /** The REST client is about to go on. If that is with a head, its own stream has not had a chunk yet. */
    void takeOver() {
        HttpClientResponse head = response;
        if (head == null || reader != null) {
            return;
        }
        contentTypes.forEach(type -> head.headers().add(HeaderRules.CONTENT_TYPE, type));
        boolean success = RawResponse.isSuccess(head.statusCode());
        ProgressReporter reported = upload == null && success ? progress : ProgressReporter.NONE;
        ResponseBodyReader reading = settings.saveTo != null && success
                ? new FileBodyReader(head, settings.saveTo, settings.downloadLimit, reported, context)
                : new MemoryBodyReader(head, settings.responseLimit, memory, reported, context);
        reader = reading;
        reading.body().onFailure(this::failedInBody).onComplete(body);
        head.handler(reading::write).exceptionHandler(reading::fail).endHandler(ignored -> {
            responseEnded = true;
            reading.end();
        });
        reading.start();
    }

    /** Holds the application's response filters back until the body is there. */
    void awaitBody(ResteasyReactiveClientRequestContext invocation, ClientResponseContext answer) {
        filtered = answer;
        if (reader == null) {
            if (response != null) {
                throw new IllegalStateException("A request filter has moved the call off its event loop");
            }
            return;
        }
        if (!contentTypes.isEmpty()) {
            answer.getHeaders().put(HeaderRules.CONTENT_TYPE, new ArrayList<>(contentTypes));
        }
        if (body().succeeded()) {
            offer(body().result(), answer);
            return;
        }
        invocation.suspend();
        body().onComplete(
                        read -> {
                            offer(read, answer);
                            invocation.resume();
                        },
                        invocation::resume);
    }

    private void offer(ResponseBodyReader.Body read, ClientResponseContext answer) {
        offered = new ByteArrayInputStream(read.bytes());
        answer.setEntityStream(offered);
        if (read.unpacked()) {
            answer.getHeaders().remove(ContentEncoding.HEADER);
            answer.getHeaders().remove("Content-Length");
        }
    }

    private void afterFilters() {
        try {
            ClientResponseContext answer = Objects.requireNonNull(filtered);
            ResponseBodyReader.Body read = body().result();
            RawResponse reply = new RawResponse(
                    answer.getStatus(), answer.getHeaders(), bytesOf(answer), read == null ? null : read.file());
            if (reader != null && !closed) {
                reader.keep();
            }
            close();
            result.tryComplete(reply);
        } catch (IOException | RuntimeException e) {
            fail(e);
        }
    }

    /** A filter may have read the stream without putting one back, replaced it, or answered by itself. */
    @SuppressWarnings("ReferenceEquality")
    private byte[] bytesOf(ClientResponseContext answer) throws IOException {
        InputStream stream = answer.getEntityStream();
        if (stream == null) {
            return RawResponse.NO_BYTES;
        }
        if (stream == offered) {
            return body().result().bytes();
        }
        if (stream instanceof ByteArrayInputStream rewindable) {
            rewindable.reset();
        }
        return stream.readAllBytes();
    }

    private void failedInClient(Throwable failure) {
        if (!body().succeeded()) {
            fail(failure);
            return;
        }
        // The answer came whole, and a filter or an exception mapper of the application objected to it.
        ClientResponseContext answer = Objects.requireNonNull(filtered);
        RawResponse rejected = new RawResponse(
                answer.getStatus(), answer.getHeaders(), body().result().bytes(), null);
        fail(new UnusableAnswerException("was rejected by a filter: " + failure, failure).about(rejected));
    }

    private void failedInBody(Throwable failure) {
        if (!closed) {
            fail(
                    failure instanceof UnusableAnswerException unusable
                            ? unusable.about(RawResponse.headOf(Objects.requireNonNull(response)))
                            : failure);
        }
    }

    private void fail(Throwable failure) {
        close();
        result.tryFail(failure);
    }

    boolean isClosed() {
        return closed;
    }

    /** Frees the connection and any file. Unless both directions have ended, the server sees the request closed. */
    void close() {
        if (closed) {
            return;
        }
        closed = true;
        if (upload != null) {
            upload.close();
        }
        if (reader != null) {
            reader.close();
        }
        if (response != null && !responseEnded) {
            // A paused answer may have ended unseen, and its connection be serving someone else. Find out first.
            response.resume();
            context.runOnContext(ignored -> hangUp());
        } else {
            hangUp();
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private void hangUp() {
        // An answer can end before an upload does, to refuse it.
        if (sent == null || (responseEnded && (upload == null || hasEnded(sent)))) {
            return;
        }
        if (sent.version() != HttpVersion.HTTP_2) {
            // This leaves the pool at once. A reset alone can close the connection after the pool has lent it again.
            sent.connection().close();
        }
        sent.reset();
    }

    /** Vert.x has no other way to ask. */
    private static boolean hasEnded(HttpClientRequest request) {
        try {
            request.writeQueueFull();
            return false;
        } catch (IllegalStateException ended) {
            return true;
        }
    }
}
