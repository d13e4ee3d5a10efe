package io.quarkiverse.cerebral.runtime.session;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import io.vertx.core.MultiMap;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.CookieSameSite;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/** Reads the session cookie and the user from a Vert.x HTTP request, and writes the cookie to its response. */
record HttpVisitorRequest(RoutingContext http, SessionConfig.Cookie config, String cookiePath)
        implements VisitorRequest {

    /** A browser sends a cookie for {@code /shop/} to {@code /shop/cart}, but not to {@code /shop}. */
    static String cookiePath(SessionConfig.Cookie config, String rootPath) {
        String root = rootPath.startsWith("/") ? rootPath : "/" + rootPath;
        return config.path()
                .orElse(root.length() > 1 && root.endsWith("/") ? root.substring(0, root.length() - 1) : root);
    }

    @Override
    public @Nullable String cookie() {
        if (!http.request().headers().contains(HttpHeaders.COOKIE)) {
            return null;
        }
        Cookie cookie = http.request().getCookie(config.name());
        return cookie == null ? null : cookie.getValue();
    }

    @Override
    public @Nullable String user() {
        SecurityIdentity identity = http.user() instanceof QuarkusHttpUser user ? user.getSecurityIdentity() : null;
        if (identity == null || identity.isAnonymous()) {
            return null;
        }
        // Two OpenID Connect tenants may each have a user of one name.
        Object tenant = identity.getAttribute("tenant-id");
        return (tenant == null ? "" : tenant.toString())
                + '\0'
                + identity.getPrincipal().getName();
    }

    /** Bad credentials make the visitor anonymous here: refusing them is up to whatever needs a user. */
    @Override
    public @Nullable Uni<Void> authenticate() {
        Uni<SecurityIdentity> identity = http.user() == null ? http.get(QuarkusHttpUser.DEFERRED_IDENTITY_KEY) : null;
        if (identity == null) {
            return null;
        }
        Object challenge = http.remove(QuarkusHttpUser.AUTH_FAILURE_HANDLER);
        return identity.onFailure().recoverWithNull().replaceWithVoid().invoke(() -> {
            if (challenge != null) {
                http.put(QuarkusHttpUser.AUTH_FAILURE_HANDLER, challenge);
            }
        });
    }

    @Override
    public boolean isListening() {
        return !http.response().headWritten();
    }

    @Override
    public void setCookie(@Nullable String value) {
        HttpServerRequest request = http.request();
        boolean secure = config.alwaysSecure()
                || config.sameSite() == CookieSameSite.NONE
                || request.isSSL()
                || "https".equalsIgnoreCase(request.scheme());
        Cookie cookie = Cookie.cookie(config.name(), value == null ? "" : value)
                .setPath(cookiePath)
                .setDomain(config.domain().orElse(null))
                .setHttpOnly(true)
                .setSameSite(config.sameSite())
                .setSecure(secure);
        if (value == null) {
            cookie.setMaxAge(0);
        } else {
            config.maxAge().ifPresent(age -> cookie.setMaxAge(age.toSeconds()));
        }
        // As a header, because the response to a socket upgrade ignores the cookie jar.
        http.response().headers().add(HttpHeaders.SET_COOKIE, cookie.encode());
    }

    @Override
    public void markPrivate() {
        MultiMap headers = http.response().headers();
        if (!headers.contains(HttpHeaders.CACHE_CONTROL)) {
            headers.set(HttpHeaders.CACHE_CONTROL, "private, no-cache");
        }
    }

    @Override
    public void beforeAnswer(Runnable task) {
        http.addHeadersEndHandler(now -> task.run());
    }
}
