package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;

/**
 * Pairs an HTTP request with its app. Just before the headers go out, whoever made the response, it adds the status,
 * redirect and caching headers that the signals asked for.
 */
final class WebRequest implements Handler<Void> {

    static final String KEY = WebRequest.class.getName();

    final RoutingContext http;
    final App app;
    final RequestAddressBar bar;
    private volatile boolean answered;
    private volatile boolean personal;

    WebRequest(RoutingContext http, App app, RequestAddressBar bar) {
        this.http = http;
        this.app = app;
        this.bar = bar;
    }

    /** The status and location are ours to set, so there is nothing left to add to them. */
    void markAnswered() {
        answered = true;
    }

    boolean isAnswered() {
        return answered;
    }

    /** The response shows something of this visitor's, although it may not use the session. */
    void markPersonal() {
        personal = true;
    }

    /** The status that the signals asked for, with a redirect or without; 0 if none. */
    int status() {
        int status = app.status();
        if (bar.location() == null || isRedirect(status)) {
            return status;
        }
        HttpMethod method = http.request().method();
        return method.equals(HttpMethod.GET) || method.equals(HttpMethod.HEAD) ? 302 : 303;
    }

    /** Whether the signals asked for a redirect with which a browser posts the same form again. */
    boolean forwardsBody() {
        return bar.location() != null && (app.status() == 307 || app.status() == 308);
    }

    /** Sets that status, and the location. */
    void applyOutcome() {
        if (status() != 0) {
            http.response().setStatusCode(status());
        }
        String location = bar.location();
        if (location != null) {
            http.response().putHeader(HttpHeaders.LOCATION, location);
        }
    }

    @Override
    public void handle(Void headersEnd) {
        HttpServerResponse response = http.response();
        if (!answered && (response.getStatusCode() == 200 || response.getStatusCode() == 204)) {
            boolean bodiless = response.getStatusCode() == 204;
            applyOutcome();
            if (bodiless && response.getStatusCode() != 204) {
                // Vert.x has already decided that a 204 needs no length.
                response.putHeader(HttpHeaders.CONTENT_LENGTH, "0");
            }
        }
        if (personal || app.hasUsedSession() || isSignedIn()) {
            CacheHeaders.keepPrivate(response.headers());
        }
    }

    private boolean isSignedIn() {
        return http.user() instanceof QuarkusHttpUser user
                && !user.getSecurityIdentity().isAnonymous();
    }

    private static boolean isRedirect(int status) {
        return status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
    }
}
