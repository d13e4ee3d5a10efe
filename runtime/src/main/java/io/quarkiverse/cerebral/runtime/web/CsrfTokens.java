package io.quarkiverse.cerebral.runtime.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.runtime.scope.SimulatedEventLoop;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import jakarta.annotation.Priority;
import jakarta.inject.Singleton;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InterceptorBinding;
import jakarta.interceptor.InvocationContext;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Base64;
import java.util.Objects;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * Makes the token of quarkus-rest-csrf for routes and live pages, which that extension's REST filter never sees. A view can
 * then hold a form for a REST resource. It is a bean only with that extension.
 */
@Singleton
public class CsrfTokens {

    /** Where the extension looks for a request's token. */
    private static final String TOKEN = "csrf_token";

    /** Holds the token itself, for a socket that cannot learn it from the extension's cookie. */
    private static final String COPY = "cerebral-csrf";

    private static final String PREFIX = "quarkus.rest-csrf.";
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Config config;
    private final CrossSiteCheck crossSite;
    private final String name;
    private final String path;
    private final int size;
    private final @Nullable String signatureKey;

    CsrfTokens(Config config, CrossSiteCheck crossSite) {
        this.config = config;
        this.crossSite = crossSite;
        this.name = config.getValue(PREFIX + "cookie-name", String.class);
        this.path = config.getValue(PREFIX + "cookie-path", String.class);
        this.size = config.getValue(PREFIX + "token-size", Integer.class);
        this.signatureKey = config.getOptionalValue(PREFIX + "token-signature-key", String.class)
                .orElse(null);
    }

    /** A live page renders long after its last response, so the socket's handshake provides for it. */
    void onHandshake(RoutingContext http) {
        if (!crossSite.refuses(http.request())) {
            String copy = cookie(http, COPY);
            if (copy != null && isToken(copy) && cookie(http, name) == null && !path.equals("/")) {
                http.put(TOKEN, copy);
            }
            provide(http);
        }
        http.next();
    }

    /** Gives the request a token, which is the browser's present one if that can be known. */
    void provide(RoutingContext http) {
        if (http.get(COPY) != null) {
            return;
        }
        http.put(COPY, true);
        String token = http.get(TOKEN);
        if (token == null) {
            token = Objects.requireNonNullElseGet(presentToken(http), this::newToken);
            http.put(TOKEN, token);
            send(
                    http,
                    Cookie.cookie(name, cookieValueOf(token))
                            .setPath(path)
                            .setHttpOnly(config.getValue(PREFIX + "cookie-http-only", Boolean.class)));
        }
        if (signatureKey != null || !path.equals("/")) {
            send(http, Cookie.cookie(COPY, token).setPath("/").setHttpOnly(true));
        }
        if (http.get(WebRequest.KEY) instanceof WebRequest web) {
            web.markPersonal();
        }
    }

    private @Nullable String presentToken(RoutingContext http) {
        String cookie = cookie(http, name);
        String token = signatureKey == null ? cookie : cookie(http, COPY);
        return token != null && isToken(token) && cookieValueOf(token).equals(cookie) ? token : null;
    }

    private boolean isToken(String text) {
        return text.length() == (4 * size + 2) / 3 && text.matches("[\\w-]+");
    }

    private String newToken() {
        byte[] bytes = new byte[size];
        RANDOM.nextBytes(bytes);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private String cookieValueOf(String token) {
        if (signatureKey == null) {
            return token;
        }
        try {
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(signatureKey.getBytes(UTF_8), mac.getAlgorithm()));
            return Base64.getUrlEncoder()
                    .withoutPadding()
                    .encodeToString(mac.doFinal(Base64.getUrlDecoder().decode(token)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("A CSRF token cannot be signed", e);
        }
    }

    /** As a header, because the response to a socket upgrade ignores the cookie jar. */
    private void send(RoutingContext http, Cookie cookie) {
        if (!http.response().headWritten()) {
            cookie.setMaxAge(config.getValue(PREFIX + "cookie-max-age", Duration.class)
                            .toSeconds())
                    .setDomain(config.getOptionalValue(PREFIX + "cookie-domain", String.class)
                            .orElse(null))
                    .setSecure(config.getValue(PREFIX + "cookie-force-secure", Boolean.class)
                            || http.request().isSSL());
            http.response().headers().add(HttpHeaders.SET_COOKIE, cookie.encode());
        }
    }

    private static @Nullable String cookie(RoutingContext http, String name) {
        Cookie cookie = http.request().getCookie(name);
        return cookie == null ? null : cookie.getValue();
    }

    /** The build puts this on the method behind {@code {inject:csrf.token}}. */
    @InterceptorBinding
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.TYPE, ElementType.METHOD})
    public @interface Binding {}

    /** Makes the token when it is first asked for, so that other pages set no cookie and stay cacheable. */
    @Binding
    @Interceptor
    @Priority(Interceptor.Priority.LIBRARY_BEFORE)
    public static class TokenOnDemand {
        private final CsrfTokens tokens;
        private final CurrentVertxRequest request;

        TokenOnDemand(CsrfTokens tokens, CurrentVertxRequest request) {
            this.tokens = tokens;
            this.request = request;
        }

        @AroundInvoke
        Object token(InvocationContext call) throws Exception {
            if (SimulatedEventLoop.isActive()) {
                // A page of the test kit has no request.
                return tokens.newToken();
            }
            if (request.getCurrent() != null) {
                tokens.provide(request.getCurrent());
            }
            return call.proceed();
        }
    }
}
