package io.quarkiverse.cerebral.runtime.dev.page;

import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.json.Json;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Serves the overlay's script to live pages in dev mode, and answers its questions about the page whose secret it sends. */
public final class OverlayEndpoint implements Handler<RoutingContext> {

    public static final String PATH = "/cerebral/dev/";

    private static final Set<String> SCRIPTS =
            Set.of("overlay.js", "overlay-alerts.js", "overlay-elements.js", "overlay-styles.js");
    private static final String SECRET = "X-Cerebral-Page";

    private final PageInspector inspector;
    private final Function<String, @Nullable App> pages;
    private final String devUi;

    /** The {@code pages} are found by their secrets, and {@code devUi} is the path of this extension's pages. */
    public OverlayEndpoint(PageInspector inspector, Function<String, @Nullable App> pages, String devUi) {
        this.inspector = inspector;
        this.pages = pages;
        this.devUi = devUi;
    }

    @Override
    public void handle(RoutingContext http) {
        String path = http.normalizedPath();
        String name = path.substring(path.lastIndexOf('/') + 1);
        if (SCRIPTS.contains(name)) {
            send(http, "text/javascript", script(name));
            return;
        }
        if (!name.equals("page")) {
            http.next();
            return;
        }
        App app = pages.apply(Objects.requireNonNullElse(http.request().getHeader(SECRET), ""));
        String region = http.request().getParam("region");
        // A page asks on while it reconnects after a live reload, which is no error.
        JsonFields answer = app == null
                ? new JsonFields()
                : region != null
                        ? inspector.region(app, region)
                        : inspector.page(app, http.request().getParam("labels") != null);
        send(http, "application/json", Json.encodeToBuffer(answer.and("devUi", devUi)));
    }

    private static Buffer script(String name) {
        try (InputStream in = OverlayEndpoint.class.getResourceAsStream(name)) {
            return Buffer.buffer(Objects.requireNonNull(in, name).readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void send(RoutingContext http, String type, Buffer body) {
        http.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, type + ";charset=UTF-8")
                .putHeader(HttpHeaders.CACHE_CONTROL, "no-store")
                .end(body);
    }
}
