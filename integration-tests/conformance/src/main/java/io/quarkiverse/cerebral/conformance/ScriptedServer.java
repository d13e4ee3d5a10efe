package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A loopback server that gives the n-th request the n-th reply of a case, and describes what it received. */
final class ScriptedServer implements AutoCloseable {

    private static final Pattern PART = Pattern.compile(
            "\r\nContent-Disposition: form-data; name=\"([^\"]*)\"(?:; filename=\"([^\"]*)\")?"
                    + "(?:\r\nContent-Type: ([^\r]*))?\r\n\r\n(.*)\r\n",
            Pattern.DOTALL);

    private final Vertx vertx;
    private final HttpServer server;
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private final List<Map<String, @Nullable Object>> requests = new ArrayList<>();
    private volatile JsonNode replies = Cases.JSON.createArrayNode();
    private volatile CompletableFuture<Boolean> arrival = new CompletableFuture<>();

    ScriptedServer(Vertx vertx) {
        this.vertx = vertx;
        this.server = vertx.createHttpServer()
                .requestHandler(request -> request.body().onSuccess(body -> receive(request, body.toString())))
                .listen(0, "127.0.0.1")
                .toCompletionStage()
                .toCompletableFuture()
                .join();
    }

    String origin() {
        return "http://127.0.0.1:" + server.actualPort();
    }

    void answerWith(JsonNode script) {
        replies = script;
    }

    /** Completes when the next request has arrived. */
    CompletableFuture<Boolean> nextArrival() {
        arrival = new CompletableFuture<>();
        return arrival;
    }

    void releaseHeldReplies() {
        released.complete(true);
    }

    synchronized List<Map<String, @Nullable Object>> requests() {
        return List.copyOf(requests);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    private synchronized void receive(HttpServerRequest request, String body) {
        JsonNode reply = replies.path(requests.size());
        requests.add(describe(request, body));
        arrival.complete(true);
        if (reply.path("drop").asBoolean()) {
            request.connection().close();
        } else if (reply.path("hold").asBoolean()) {
            released.thenRun(() -> answer(request.response(), reply));
        } else if (reply.path("delay").asLong() > 0) {
            vertx.setTimer(reply.path("delay").asLong(), id -> answer(request.response(), reply));
        } else if (!reply.path("never").asBoolean()) {
            answer(request.response(), reply);
        }
    }

    private static void answer(HttpServerResponse response, JsonNode reply) {
        for (var header : reply.path("headers").properties()) {
            Iterable<JsonNode> values = header.getValue().isArray() ? header.getValue() : List.of(header.getValue());
            values.forEach(value -> response.headers().add(header.getKey(), value.asText()));
        }
        response.setStatusCode(reply.path("status").asInt(500))
                .end(reply.path("body").asText());
    }

    private static Map<String, @Nullable Object> describe(HttpServerRequest request, String body) {
        Map<String, String> headers = comparedHeaders(request.headers());
        String type = headers.getOrDefault("content-type", "");
        Object content;
        if (type.startsWith("multipart/form-data; boundary=")) {
            headers.remove("accept");
            headers.put("content-type", "multipart/form-data");
            content = Map.of("parts", parts(body, type.substring(type.indexOf('=') + 1)));
        } else {
            content = body.isEmpty() ? null : type.contains("application/json") ? json(body) : Map.of("text", body);
        }
        Map<String, @Nullable Object> described = new LinkedHashMap<>();
        described.put("method", request.method().name());
        described.put("target", request.uri());
        described.put("headers", headers);
        described.put("body", content);
        return described;
    }

    private static Map<String, String> comparedHeaders(MultiMap all) {
        Map<String, String> headers = new LinkedHashMap<>();
        for (String name : all.names()) {
            String lower = name.toLowerCase(Locale.ROOT);
            if (lower.matches("accept|content-type|authorization|x-.*")) {
                headers.put(lower, String.join(", ", all.getAll(name)));
            }
        }
        return headers;
    }

    private static Map<String, ?> json(String body) {
        try {
            return Map.of("json", Cases.JSON.readTree(body));
        } catch (JsonProcessingException e) {
            return Map.of("text", body);
        }
    }

    private static List<Map<String, String>> parts(String body, String boundary) {
        List<Map<String, String>> parts = new ArrayList<>();
        for (String section : body.split(Pattern.quote("--" + boundary), -1)) {
            Matcher match = PART.matcher(section);
            if (match.matches()) {
                Map<String, String> part = new LinkedHashMap<>();
                part.put("name", match.group(1));
                if (match.group(2) != null) {
                    part.put("filename", match.group(2));
                    part.put("type", match.group(3));
                }
                part.put("text", match.group(4));
                parts.add(part);
            }
        }
        return parts;
    }

    @Override
    public void close() {
        server.close().toCompletionStage().toCompletableFuture().join();
    }
}
