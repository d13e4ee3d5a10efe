package io.quarkiverse.cerebral.benchmarks.live;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.WebSocket;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketConnectOptions;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One visitor's page, as the client keeps it: it loads, joins, puts something in the cart, and confirms updates. */
final class Tab {

    private static final Pattern SECRET = Pattern.compile("data-cerebral-page=\"([^\"]+)\"");

    /** The server keeps a handshake's headers, so they count. */
    private static final Map<String, String> HEADERS = Map.of(
            "User-Agent",
                    "Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36",
            "Accept-Language", "en-GB,en;q=0.9",
            "Cache-Control", "no-cache",
            "Pragma", "no-cache");

    /** As in the browser's client. */
    static final int CONFIRM_DELAY_MILLIS = 500;

    private static final int CONFIRM_EVERY = 2;
    private static final String UPDATE = "{\"t\":\"update\",\"n\":";

    private final Vertx vertx = Vertx.currentContext().owner();
    private final WebSocket socket;
    private final Consumer<String> onUpdate;
    private final Promise<Tab> ready = Promise.promise();
    private long seen;
    private int unconfirmed;
    private long confirmTimer = -1;

    private Tab(WebSocket socket, String secret, Consumer<String> onUpdate) {
        this.socket = socket;
        this.onUpdate = onUpdate;
        socket.textMessageHandler(this::receive);
        socket.closeHandler(closed -> ready.tryFail("The socket was closed: " + socket.closeStatusCode()));
        send(JsonObject.of("t", "join", "v", 1, "page", secret, "seen", 0, "url", "/"));
    }

    static Future<Tab> open(HttpClient http, WebSocketClient sockets, String path, Consumer<String> onUpdate) {
        return http.request(HttpMethod.GET, path)
                .compose(request -> browserLike(request)
                        .send()
                        .compose(response -> response.body().compose(body -> {
                            Matcher secret = SECRET.matcher(body.toString());
                            if (!secret.find()) {
                                return Future.failedFuture("The page is not live: " + body);
                            }
                            WebSocketConnectOptions options = handshake(
                                            request.connection().remoteAddress().port(), "/cerebral/live/socket")
                                    .addHeader(
                                            "Cookie", response.cookies().get(0).split(";", 2)[0]);
                            return sockets.connect(options)
                                    .compose(socket -> new Tab(socket, secret.group(1), onUpdate).ready.future());
                        })));
    }

    static WebSocketConnectOptions handshake(int port, String path) {
        WebSocketConnectOptions options =
                new WebSocketConnectOptions().setHost("127.0.0.1").setPort(port).setURI(path);
        HEADERS.forEach(options::addHeader);
        return options;
    }

    static HttpClientRequest browserLike(HttpClientRequest request) {
        HEADERS.forEach(request::putHeader);
        return request;
    }

    /** An update is not parsed, just as the baseline's message is not: the crowd shares the server's cores. */
    private void receive(String text) {
        if (text.startsWith(UPDATE)) {
            seen = Long.parseLong(text, UPDATE.length(), text.indexOf(',', UPDATE.length()), 10);
            updated(text);
            return;
        }
        JsonObject message = new JsonObject(text);
        if (!message.getString("t").equals("joined")) {
            confirm();
        } else if (message.getBoolean("fresh")) {
            ready.fail("The page was not kept for its socket");
        } else {
            run(1, "cart.added");
        }
    }

    private void updated(String text) {
        if (++unconfirmed >= CONFIRM_EVERY) {
            confirm();
        } else {
            confirmTimer = vertx.setTimer(CONFIRM_DELAY_MILLIS, due -> confirm());
        }
        if (ready.future().isComplete()) {
            onUpdate.accept(text);
        } else if (text.contains("1 in your cart")) {
            ready.complete(this);
        } else if (text.contains("\"done\"")) {
            ready.fail("The event did not show: " + text);
        }
    }

    private void confirm() {
        unconfirmed = 0;
        vertx.cancelTimer(confirmTimer);
        socket.writeTextMessage("{\"t\":\"seen\",\"n\":" + seen + "}");
    }

    void run(int event, String signal) {
        send(JsonObject.of("t", "run", "id", event, "signal", signal, "fields", new JsonArray()));
    }

    private void send(JsonObject message) {
        socket.writeTextMessage(message.encode());
    }
}
