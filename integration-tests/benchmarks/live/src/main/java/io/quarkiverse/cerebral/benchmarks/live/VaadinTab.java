package io.quarkiverse.cerebral.benchmarks.live;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;

/** One visitor's page in the Vaadin application, driven by the requests that Flow's own client makes. */
final class VaadinTab implements EventRate.Visitor {

    private static final String GUARD = "for(;;);";
    private static final int BODY_NODE = 1;
    private static final JsonObject CLICK = new JsonObject("""
            {"event.shiftKey":false,"event.metaKey":false,"event.ctrlKey":false,"event.altKey":false,"event.detail":1,
             "event.button":0,"event.clientX":9,"event.clientY":9,"event.screenX":9,"event.screenY":9}""");

    private final HttpClient http;
    private final String cookie;
    private final int uiId;
    private final String token;
    private final String pushId;
    private int syncId;
    private int clientId;
    private int button;
    private int count;

    private VaadinTab(HttpClient http, String cookie, JsonObject config) {
        JsonObject first = config.getJsonObject("uidl");
        this.http = http;
        this.cookie = cookie;
        this.uiId = config.getInteger("v-uiId");
        this.token = first.getString("Vaadin-Security-Key");
        this.pushId = first.getString("Vaadin-Push-ID");
        this.syncId = first.getInteger("syncId");
    }

    /** Loads the page, and puts something in the cart. */
    static Future<VaadinTab> open(HttpClient http) {
        return http.request(HttpMethod.GET, "/?v-r=init&location=&query=")
                .compose(request -> Tab.browserLike(request)
                        .send()
                        .compose(response -> response.body()
                                .map(body -> new VaadinTab(
                                        http,
                                        response.cookies().get(0).split(";", 2)[0],
                                        body.toJsonObject().getJsonObject("appConfig")))))
                .compose(tab -> tab.navigate().compose(shown -> tab.addToCart()).map(tab));
    }

    private Future<?> navigate() {
        JsonObject route = JsonObject.of(
                "route", "", "query", "", "appShellTitle", "", "historyState", JsonObject.of("idx", 0), "trigger", "");
        return send(BODY_NODE, "ui-navigate", route, "Show number 9").map(answer -> {
            for (Object each : answer.getJsonArray("changes")) {
                if (each instanceof JsonObject change && "button".equals(change.getValue("value"))) {
                    button = change.getInteger("node");
                }
            }
            return answer;
        });
    }

    @Override
    public Future<?> addToCart() {
        return send(button, "click", CLICK, "\"" + ++count + " in your cart\"");
    }

    private Future<JsonObject> send(int node, String event, JsonObject data, String expected) {
        JsonArray calls = JsonArray.of(JsonObject.of("type", "event", "node", node, "event", event, "data", data));
        Buffer message = JsonObject.of("csrfToken", token, "rpc", calls, "syncId", syncId, "clientId", clientId++)
                .toBuffer();
        return http.request(HttpMethod.POST, "/?v-r=uidl&v-uiId=" + uiId)
                .compose(request -> Tab.browserLike(request)
                        .putHeader("Cookie", cookie)
                        .putHeader("Content-Type", "application/json; charset=UTF-8")
                        .send(message)
                        .compose(response -> response.body().map(Buffer::toString)))
                .map(text -> {
                    if (!text.contains(expected)) {
                        throw new IllegalStateException("The page does not show " + expected + ": " + text);
                    }
                    JsonObject answer = new JsonArray(text.substring(GUARD.length())).getJsonObject(0);
                    syncId = answer.getInteger("syncId");
                    return answer;
                });
    }

    /**
     * Opens the socket that {@code @Push} asks for.
     *
     * @param pushed completed when the text comes through it
     */
    Future<?> connect(WebSocketClient sockets, int port, String text, Promise<Void> pushed) {
        String path = "/VAADIN/push?v-r=push&v-uiId=" + uiId + "&v-pushId=" + pushId
                + "&X-Atmosphere-tracking-id=0&X-Atmosphere-Framework=3.1.2-javascript&X-Atmosphere-Transport=websocket"
                + "&X-Atmosphere-TrackMessageSize=true&X-atmo-protocol=true";
        return sockets.connect(Tab.handshake(port, path).addHeader("Cookie", cookie))
                .map(socket -> socket.textMessageHandler(message -> {
                    if (message.contains(text)) {
                        pushed.tryComplete();
                    }
                }));
    }
}
