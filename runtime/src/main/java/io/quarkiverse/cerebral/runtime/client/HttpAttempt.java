package io.quarkiverse.cerebral.runtime.client;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpVersion;
import io.vertx.core.impl.ContextInternal;
import jakarta.ws.rs.client.Entity;
import jakarta.ws.rs.core.GenericType;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.resteasy.reactive.client.impl.RestClientRequestContext;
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
 * <p>Everything after {@link #describe} runs on the event loop of the call.
 */
public final class HttpAttempt {

    private static final GenericType<InputStream> STREAM = new GenericType<>(InputStream.class);

    private final OutgoingRequest request;
    private final CallSettings settings;
    private final ProgressReporter progress;
    private final ContextInternal context;
    private final Promise<RawResponse> result = Promise.promise();

    private volatile boolean closed;
    private volatile @Nullable RestClientRequestContext invocation;
    private volatile @Nullable UploadStream upload;
    private @Nullable HttpClientRequest sent;
    private @Nullable HttpClientResponse response;
    private @Nullable String contentType;
    private @Nullable ResponseBodyReader sink;
    private @Nullable Future<ResponseBodyReader.Body> body;
    private boolean responseEnded;

    HttpAttempt(OutgoingRequest request, CallSettings settings, ProgressReporter progress, ContextInternal context) {
        this.request = request;
        this.settings = settings;
        this.progress = progress;
        this.context = context;
    }

    /** Fails with a {@link Refusal} when an answer came that cannot be used, and otherwise with the cause. */
    Future<RawResponse> send(ProviderRestClient restClient) {
        restClient
                .send(this)
                .subscribe()
                .with(
                        filtered -> context.emit(null, ignored -> filtered()),
                        failure -> context.emit(failure, this::failedInClient));
        return result.future();
    }

    void describe(RestClientRequestContext rest) {
        invocation = rest;
        rest.setHttpMethod(request.method()).setUri(request.uri()).setResponseType(STREAM);
        MultivaluedMap<String, Object> headers = rest.getRequestHeaders().getHeaders();
        headers.remove("Accept");
        // A download is not packed unless the caller asks, so that its length, and with it progress, is known.
        if (settings.saveTo == null) {
            headers.putSingle("Accept-Encoding", "gzip");
        }
        request.headers().forEach(headers::putSingle);
        // Under its real type, the bytes would be encoded again by whichever writer claims that type.
        if (request.payload() instanceof OutgoingBody.Bytes bytes) {
            rest.setEntity(Entity.entity(bytes.content(), MediaType.APPLICATION_OCTET_STREAM_TYPE));
        } else if (request.payload() instanceof OutgoingBody.Streamed streamed) {
            UploadStream started = new UploadStream(streamed, progress, context, this::fail);
            upload = started;
            headers.putSingle("Content-Length", Long.toString(streamed.length()));
            rest.setEntity(Entity.entity(started.chunks(), MediaType.APPLICATION_OCTET_STREAM_TYPE));
        }
    }

    /** The filters have run and there is a connection, but nothing has been written. */
    void connected(HttpClientRequest connected, Map<String, String> configuredHeaders) {
        // Failures arrive through the response. Without a handler, Vert.x would log them as well.
        connected.exceptionHandler(ignored -> {});
        if (closed) {
            connected.reset();
            return;
        }
        sent = connected;
        MultivaluedMap<String, Object> headers = rest().getRequestHeaders().getHeaders();
        configuredHeaders.forEach(headers::putSingle);
        if (request.foreign()) {
            headers.keySet().removeIf(HeaderRules::isCredential);
        }
        connected.response().onSuccess(this::answered);
    }

    /** Just before the REST client sees the head. */
    private void answered(HttpClientResponse head) {
        response = head;
        // It would decode a multipart answer itself, without a limit.
        String type = head.getHeader(HttpHeaders.CONTENT_TYPE);
        if (type != null && type.regionMatches(true, 0, "multipart/", 0, "multipart/".length())) {
            contentType = type;
            head.headers().remove(HttpHeaders.CONTENT_TYPE);
        }
    }

    /** The REST client is about to go on. If that is with a head, its own stream has not had a chunk yet. */
    void takeOver() {
        HttpClientResponse head = response;
        if (head == null || sink != null) {
            return;
        }
        if (contentType != null) {
            rest().getResponseHeaders().putSingle("Content-Type", contentType);
        }
        ProgressReporter reported =
                upload == null && RawResponse.isSuccess(head.statusCode()) ? progress : ProgressReporter.NONE;
        ResponseBodyReader reading = ResponseBodyReader.of(head, settings, reported, context);
        sink = reading;
        body = reading.body().onFailure(this::failedInBody);
        head.handler(reading::write).exceptionHandler(reading::fail).endHandler(ignored -> {
            responseEnded = true;
            reading.end();
        });
        reading.start();
    }

    /** Holds the application's response filters back until the body is there. */
    void awaitBody() {
        Future<ResponseBodyReader.Body> awaited = body;
        if (awaited == null) {
            if (response != null) {
                throw new IllegalStateException("A request filter has moved the call off its event loop");
            }
            return;
        }
        RestClientRequestContext rest = rest();
        if (awaited.succeeded()) {
            offer(awaited.result());
            return;
        }
        rest.suspend();
        awaited.onComplete(read -> {
            if (read.succeeded()) {
                offer(read.result());
                rest.resume();
            } else {
                rest.resume(read.cause());
            }
        });
    }

    private void offer(ResponseBodyReader.Body read) {
        rest().setResponseEntityStream(new ByteArrayInputStream(read.bytes()));
        if (read.inflated()) {
            rest().getResponseHeaders().remove("Content-Encoding");
            rest().getResponseHeaders().remove("Content-Length");
        }
    }

    private void filtered() {
        try {
            RawResponse reply = reply();
            if (sink != null && !closed) {
                sink.keep();
            }
            close();
            result.tryComplete(reply);
        } catch (IOException | RuntimeException e) {
            fail(e);
        }
    }

    private RawResponse reply() throws IOException {
        RestClientRequestContext rest = rest();
        ResponseBodyReader.Body read = body == null ? null : body.result();
        // A filter may have read the stream without putting one back, replaced it, or answered by itself.
        InputStream stream = rest.getResponseEntityStream();
        if (stream instanceof ByteArrayInputStream rewindable) {
            rewindable.reset();
        }
        byte[] bytes = stream == null ? RawResponse.NO_BYTES : stream.readAllBytes();
        return new RawResponse(
                rest.getResponseStatus(), rest.getResponseHeaders(), bytes, read == null ? null : read.file());
    }

    private void failedInClient(Throwable failure) {
        if (body == null || !body.succeeded()) {
            fail(failure);
            return;
        }
        // The answer came whole, and a filter or an exception mapper of the application objected to it.
        fail(new Refusal(
                "was rejected by a filter: " + failure, head(body.result().bytes()), failure));
    }

    private void failedInBody(Throwable failure) {
        if (closed) {
            return;
        }
        fail(
                failure instanceof ResponseBodyReader.Unusable e
                        ? new Refusal(e.reason(), head(RawResponse.NO_BYTES), e.getCause())
                        : failure);
    }

    private RawResponse head(byte[] bytes) {
        Map<String, List<String>> headers = rest().getResponseHeaders();
        return new RawResponse(rest().getResponseStatus(), headers, bytes, null);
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
        UploadStream uploading = upload;
        if (uploading != null) {
            uploading.close();
        }
        if (sink != null) {
            sink.close();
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

    private RestClientRequestContext rest() {
        return Objects.requireNonNull(invocation);
    }

    /** An answer arrived, but cannot be handed on. The message continues a sentence that begins with the request. */
    static final class Refusal extends Exception {

        private static final long serialVersionUID = 1;

        final transient RawResponse reply;

        Refusal(String message, RawResponse reply, @Nullable Throwable cause) {
            super(message, cause, false, false);
            this.reply = reply;
        }
    }
}
