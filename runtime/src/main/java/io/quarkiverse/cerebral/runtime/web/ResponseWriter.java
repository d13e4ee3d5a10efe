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
import io.vertx.core.http.HttpVersion;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Writes the responses of routes and exposed signals: JSON, pages, redirects and errors. */
@Singleton
class ResponseWriter {

    private static final CharSequence JSON = HttpHeaders.createOptimized("application/json;charset=UTF-8");
    private static final CharSequence HTML = HttpHeaders.createOptimized("text/html;charset=UTF-8");

    private final Set<String> compressed;

    ResponseWriter(VertxHttpBuildTimeConfig config) {
        this.compressed = config.enableCompression()
                ? Set.copyOf(config.compressMediaTypes().orElse(List.of()))
                : Set.of();
    }

    static boolean isOver(RoutingContext http) {
        return http.response().closed() || http.response().headWritten();
    }

    /** Whether the signals asked for a response without a body: a redirect, or a status that allows none. */
    static boolean needsNoBody(WebRequest web) {
        int status = web.app.status();
        return web.bar.location() != null || status == 204 || status == 205 || status == 304;
    }

    void empty(WebRequest web) {
        if (settle(web)) {
            web.http.response().end();
        }
    }

    /** @param module null for an empty object */
    void json(WebRequest web, @Nullable Path module) {
        byte[] body = module == null ? ModuleJson.nothing() : ModuleJson.of(web.app, module);
        if (settle(web)) {
            send(web.http, JSON, body);
        }
    }

    /** A template may itself have run a signal that redirects. */
    void page(WebRequest web, String type, String text) {
        if (needsNoBody(web)) {
            empty(web);
        } else if (settle(web)) {
            send(web.http, type + ";charset=UTF-8", text.getBytes(UTF_8));
        }
    }

    void seeOther(WebRequest web, String location) {
        web.markAnswered();
        if (!isOver(web.http)) {
            web.http
                    .response()
                    .setStatusCode(303)
                    .putHeader(HttpHeaders.LOCATION, location)
                    .end();
        }
    }

    /** @param ofSignal whether a signal failed with it, so that the engine has logged its stack */
    void fail(RoutingContext http, Throwable thrown, boolean ofSignal) {
        Function<Throwable, Problem> problems = ofSignal ? ErrorMapping::problemOfExecution : ErrorMapping::problemOf;
        Throwable failure = ErrorMapping.unwrapped(thrown);
        if (isOver(http)) {
            // Nobody is left to tell, but the log.
            var unused = problems.apply(failure);
        } else if (ErrorMapping.isAnsweredByRest(failure) || isLateRefusal(http, failure)) {
            if (http.get(WebRequest.KEY) instanceof WebRequest web) {
                web.markAnswered();
            }
            RestExceptionMappers.answer(http, failure);
        } else if (ErrorMapping.isRefusal(failure)
                || (ErrorMapping.isRevealing() && ErrorMapping.expected(failure) == null)) {
            // Quarkus sends the mechanism's challenge, or in dev mode its page with the stack trace.
            http.fail(failure);
        } else {
            refuse(http, problems.apply(failure));
        }
    }

    /** Quarkus would pass it to Quarkus REST itself, in a way that fails for an HTTP/2 request that has been read. */
    private static boolean isLateRefusal(RoutingContext http, Throwable failure) {
        return ErrorMapping.isRefusal(failure)
                && http.request().version() == HttpVersion.HTTP_2
                && http.request().isEnded();
    }

    void refuse(RoutingContext http, Problem problem) {
        HttpServerResponse response = http.response().setStatusCode(problem.status());
        response.putHeader(HttpHeaders.CACHE_CONTROL, "no-store").headers().remove(HttpHeaders.LOCATION);
        if (problem.status() == 503) {
            response.putHeader(HttpHeaders.RETRY_AFTER, "1");
        }
        boolean html = AcceptHeader.html(http);
        send(http, html ? HTML : JSON, (html ? problem.asHtml() : problem.asJson()).getBytes(UTF_8));
    }

    private static boolean settle(WebRequest web) {
        if (isOver(web.http)) {
            return false;
        }
        web.markAnswered();
        web.applyOutcome();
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
