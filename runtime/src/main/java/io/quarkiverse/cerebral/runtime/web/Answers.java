package io.quarkiverse.cerebral.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.Unpooled;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkus.vertx.http.runtime.HttpCompressionHandler;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes responses. */
@Singleton
class Answers {

    private static final CharSequence JSON = HttpHeaders.createOptimized("application/json;charset=UTF-8");
    private static final CharSequence HTML = HttpHeaders.createOptimized("text/html;charset=UTF-8");

    private final Set<String> compressed;

    Answers(VertxHttpBuildTimeConfig config) {
        this.compressed = config.enableCompression()
                ? Set.copyOf(config.compressMediaTypes().orElse(List.of()))
                : Set.of();
    }

    static boolean isOver(RoutingContext http) {
        return http.response().closed() || http.response().headWritten();
    }

    /** Whether the signals asked for a response without a body: a redirect, or a status that allows none. */
    static boolean needsNoBody(Exchange exchange) {
        int status = exchange.app.status();
        return exchange.bar.location() != null || status == 204 || status == 205 || status == 304;
    }

    void empty(Exchange exchange) {
        if (settle(exchange)) {
            exchange.http.response().end();
        }
    }

    /** @param module null for an empty object */
    void json(Exchange exchange, @Nullable Path module) {
        byte[] body = module == null ? ModuleJson.nothing() : ModuleJson.of(exchange.app, module);
        if (settle(exchange)) {
            send(exchange.http, JSON, body);
        }
    }

    /** A template may itself have run a signal that redirects. */
    void page(Exchange exchange, String type, String text) {
        if (needsNoBody(exchange)) {
            empty(exchange);
        } else if (settle(exchange)) {
            send(exchange.http, type + ";charset=UTF-8", text.getBytes(UTF_8));
        }
    }

    void seeOther(Exchange exchange, String location) {
        exchange.markAnswered();
        if (!isOver(exchange.http)) {
            exchange.http
                    .response()
                    .setStatusCode(303)
                    .putHeader(HttpHeaders.LOCATION, location)
                    .end();
        }
    }

    /** @param problems what makes a problem of it, and logs it */
    void fail(RoutingContext http, Throwable thrown, Function<Throwable, Problem> problems) {
        Throwable failure = Failures.unwrapped(thrown);
        if (isOver(http)) {
            // Nobody is left to tell, but the log.
            var unused = problems.apply(failure);
        } else if (Failures.isRefusal(failure) || (Failures.isRevealing() && Failures.expected(failure) == null)) {
            // Quarkus sends the mechanism's challenge, or in dev mode its page with the stack trace.
            http.fail(failure);
        } else {
            refuse(http, problems.apply(failure));
        }
    }

    void refuse(RoutingContext http, Problem problem) {
        HttpServerResponse response = http.response().setStatusCode(problem.status());
        response.putHeader(HttpHeaders.CACHE_CONTROL, "no-store").headers().remove(HttpHeaders.LOCATION);
        if (problem.status() == 503) {
            response.putHeader(HttpHeaders.RETRY_AFTER, "1");
        }
        boolean html = Accepts.html(http);
        send(http, html ? HTML : JSON, (html ? problem.asHtml() : problem.asJson()).getBytes(UTF_8));
    }

    private static boolean settle(Exchange exchange) {
        if (isOver(exchange.http)) {
            return false;
        }
        exchange.markAnswered();
        exchange.applyOutcome();
        return true;
    }

    @SuppressWarnings("deprecation") // The only way to hand Vert.x 4 bytes without a copy.
    private void send(RoutingContext http, CharSequence type, byte[] body) {
        HttpServerResponse response = http.response().putHeader(HttpHeaders.CONTENT_TYPE, type);
        if (http.request().method().equals(HttpMethod.HEAD)) {
            response.putHeader(HttpHeaders.CONTENT_LENGTH, Integer.toString(body.length))
                    .end();
            return;
        }
        if (!compressed.isEmpty()) {
            HttpCompressionHandler.compressIfNeeded(http, compressed);
        }
        response.end(Buffer.buffer(Unpooled.wrappedBuffer(body)));
    }
}
