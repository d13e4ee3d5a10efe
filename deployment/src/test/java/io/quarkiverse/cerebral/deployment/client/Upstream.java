package io.quarkiverse.cerebral.deployment.client;

import static org.awaitility.Awaitility.await;

import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;

/** A service on the loopback interface that records what it is sent. A path without an answer gets {@code {"ok":true}}. */
final class Upstream implements AutoCloseable {

    record Seen(String method, String target, MultiMap headers, Buffer body, AtomicBoolean closed) {

        String header(String name) {
            return headers.get(name);
        }

        String text() {
            return body.toString();
        }

        void awaitClosed() {
            await().atMost(PATIENCE).pollInterval(Duration.ofMillis(5)).untilTrue(closed);
        }
    }

    static final Duration PATIENCE = Duration.ofSeconds(60);

    final List<Seen> seen = new CopyOnWriteArrayList<>();
    private final Map<String, Consumer<HttpServerResponse>> answers = new ConcurrentHashMap<>();
    private final Map<String, Consumer<HttpServerRequest>> handlers = new ConcurrentHashMap<>();
    private final HttpServer server;
    private final String scheme;

    Upstream(Vertx vertx) {
        this(vertx, new HttpServerOptions(), 0);
    }

    Upstream(Vertx vertx, HttpServerOptions options, int port) {
        scheme = options.isSsl() ? "https" : "http";
        server = vertx.createHttpServer(options)
                .exceptionHandler(ignored -> {})
                .requestHandler(this::handle)
                .listen(port, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    private void handle(HttpServerRequest request) {
        request.exceptionHandler(ignored -> {});
        Consumer<HttpServerRequest> handler = handlers.get(request.path());
        if (handler != null) {
            handler.accept(request);
            return;
        }
        AtomicBoolean closed = new AtomicBoolean();
        request.response().closeHandler(ignored -> closed.set(true));
        request.body().onSuccess(body -> {
            seen.add(new Seen(request.method().name(), request.uri(), request.headers(), body, closed));
            answers.getOrDefault(request.path(), json(200, "{\"ok\":true}")).accept(request.response());
        });
    }

    String url() {
        return scheme + "://127.0.0.1:" + server.actualPort();
    }

    /** Answers once the request is whole, and records it. */
    void on(String path, Consumer<HttpServerResponse> answer) {
        answers.put(path, answer);
    }

    /** Takes over as soon as the headers are there, and records nothing. */
    void onHeaders(String path, Consumer<HttpServerRequest> handler) {
        handlers.put(path, handler);
    }

    Seen last() {
        return seen.get(seen.size() - 1);
    }

    /** Waits until the request of this number, counted from 1, has arrived. */
    Seen awaitRequest(int number) {
        await().atMost(PATIENCE).pollInterval(Duration.ofMillis(5)).until(() -> seen.size() >= number);
        return seen.get(number - 1);
    }

    static Consumer<HttpServerResponse> json(int status, String body) {
        return answer(status, "application/json", Buffer.buffer(body));
    }

    static Consumer<HttpServerResponse> answer(int status, String type, Buffer body) {
        return response ->
                response.setStatusCode(status).putHeader("Content-Type", type).end(body);
    }

    static Consumer<HttpServerResponse> redirect(int status, String location) {
        return response ->
                response.setStatusCode(status).putHeader("Location", location).end();
    }

    static Consumer<HttpServerResponse> never() {
        return response -> {};
    }

    @Override
    public void close() {
        server.close().toCompletionStage().toCompletableFuture().join();
    }
}
