package io.quarkiverse.cerebral.deployment.live;

import static java.util.concurrent.TimeUnit.MINUTES;
import static org.assertj.core.api.BDDAssertions.then;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.WebSocket;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One visitor who speaks the protocol by hand, and so can also get it wrong. */
final class BareClient {

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Pattern SECRET = Pattern.compile("data-cerebral-page=\"([^\"]+)\"");

    final Map<String, String> cookies = new LinkedHashMap<>();
    private final URI server;
    private final List<Socket> sockets = new ArrayList<>();

    BareClient(URI server) {
        this.server = server;
    }

    HttpResponse<String> get(String path) {
        HttpRequest.Builder request = HttpRequest.newBuilder(server.resolve(path));
        if (!cookies.isEmpty()) {
            request.header("Cookie", cookieHeader());
        }
        HttpResponse<String> response = HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
        for (String cookie : response.headers().allValues("Set-Cookie")) {
            String[] pair = cookie.split(";", 2)[0].split("=", 2);
            cookies.put(pair[0], pair[1]);
        }
        return response;
    }

    private String cookieHeader() {
        return cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; "));
    }

    /** Gives the secret of the page. */
    String load(String path) {
        String html = get(path).body();
        Matcher secret = SECRET.matcher(html);
        then(secret.find()).as(html).isTrue();
        return secret.group(1);
    }

    Socket connect(String origin) {
        Socket socket = new Socket();
        WebSocket.Builder builder = HTTP.newWebSocketBuilder().header("Origin", origin);
        if (!cookies.isEmpty()) {
            builder.header("Cookie", cookieHeader());
        }
        socket.wire = builder.buildAsync(URI.create("ws://" + server.getAuthority() + "/cerebral/live/socket"), socket)
                .join();
        sockets.add(socket);
        return socket;
    }

    /** Asks to join, and leaves the answer unread. */
    Socket join(String secret, long seen, String url) {
        Socket socket = connect("http://" + server.getAuthority());
        return socket.send(JsonObject.of("t", "join", "v", 1, "page", secret, "seen", seen, "url", url));
    }

    Socket open(String path) {
        Socket socket = join(load(path), 0, path);
        then(socket.joined().getBoolean("fresh")).isFalse();
        return socket;
    }

    void leave() {
        sockets.forEach(socket -> socket.wire
                .sendClose(WebSocket.NORMAL_CLOSURE, "")
                .exceptionally(closed -> null)
                .join());
    }

    static final class Socket implements WebSocket.Listener {

        final BlockingQueue<JsonObject> messages = new LinkedBlockingQueue<>();
        WebSocket wire;
        String secret;
        long seen;
        long lastEvent;

        /** The HTML of all updates that were read. */
        String shown = "";

        private final CompletableFuture<Integer> closed = new CompletableFuture<>();
        private final StringBuilder partial = new StringBuilder();

        Socket send(JsonObject message) {
            return send(message.encode());
        }

        Socket send(String text) {
            // A closed socket shows in closeCode().
            wire.sendText(text, true).exceptionally(closedAlready -> null).join();
            return this;
        }

        void sendBytes(int count) {
            wire.sendBinary(ByteBuffer.allocate(count), true).join();
        }

        /** @param fields names and values in turn */
        Socket start(String signal, String... fields) {
            JsonArray pairs = new JsonArray();
            for (int i = 0; i < fields.length; i += 2) {
                pairs.add(JsonArray.of(fields[i], fields[i + 1]));
            }
            return event(JsonObject.of("t", "run", "signal", signal, "fields", pairs));
        }

        Socket event(JsonObject event) {
            return send(event.put("id", ++lastEvent));
        }

        /** Reads and confirms updates until the last event is answered, and gives its status and message. */
        String answer() {
            while (true) {
                for (Object each : update().getJsonArray("done", new JsonArray())) {
                    JsonObject done = (JsonObject) each;
                    JsonObject failure = done.getJsonObject("failure");
                    if (done.getLong("id") == lastEvent) {
                        return failure == null
                                ? "200"
                                : failure.getInteger("status") + " " + failure.getString("message");
                    }
                }
            }
        }

        JsonObject joined() {
            JsonObject joined = next();
            then(joined.getString("t")).isEqualTo("joined");
            secret = joined.getString("page");
            return joined;
        }

        JsonObject update() {
            JsonObject update = next();
            while (!update.getString("t").equals("update")) {
                update = next();
            }
            seen = update.getLong("n");
            shown += update.encode();
            send(JsonObject.of("t", "seen", "n", seen));
            return update;
        }

        JsonObject next() {
            try {
                JsonObject message = messages.poll(1, MINUTES);
                then(message).as("a message").isNotNull();
                then(message.getString("t")).as(message.encode()).isNotEqualTo("closed");
                return message;
            } catch (InterruptedException e) {
                throw new AssertionError(e);
            }
        }

        int closeCode() {
            return closed.orTimeout(1, MINUTES).join();
        }

        @Override
        public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
            partial.append(text);
            if (last) {
                messages.add(new JsonObject(partial.toString()));
                partial.setLength(0);
            }
            socket.request(1);
            return null;
        }

        @Override
        public CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
            messages.add(JsonObject.of("t", "closed", "code", code));
            closed.complete(code);
            return null;
        }

        @Override
        public void onError(WebSocket socket, Throwable error) {
            closed.completeExceptionally(error);
        }
    }
}
