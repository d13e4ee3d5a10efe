package io.quarkiverse.cerebral.runtime.web;

import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Recognises a request that a page of another origin made a browser send. It needs no token, so forms stay plain. */
@Singleton
public class CrossSiteCheck {

    private final Set<String> trusted;

    CrossSiteCheck(WebConfig config) {
        this.trusted = config.trustedOrigins().orElse(List.of()).stream()
                .map(CrossSiteCheck::checked)
                .collect(Collectors.toUnmodifiableSet());
    }

    private static String checked(String origin) {
        if (!origin.matches("[A-Za-z][A-Za-z0-9+.-]*://[^/*?#\\s]+/?")) {
            throw new IllegalArgumentException("quarkus.cerebral.web.trusted-origins holds \"" + origin
                    + "\". Give each origin in full and without a path, such as https://app.example.org");
        }
        return normalized(origin.endsWith("/") ? origin.substring(0, origin.length() - 1) : origin);
    }

    /** Whether to refuse the request. One with neither header is from no browser, so it carries nobody else's cookies. */
    public boolean refuses(HttpServerRequest request) {
        return refuses(request.getHeader("Sec-Fetch-Site"), request.getHeader(HttpHeaders.ORIGIN), originOf(request));
    }

    private boolean refuses(@Nullable String fetchSite, @Nullable String origin, String own) {
        if (origin != null && trusted.contains(normalized(origin))) {
            return false;
        }
        if (fetchSite != null) {
            // The browser's word holds even behind a proxy that hides the public host. A sibling subdomain is not us.
            return !fetchSite.equals("same-origin") && !fetchSite.equals("none");
        }
        return origin != null && !isSame(origin, own);
    }

    /** A proxy that ends TLS may not say so, so an https page may reach an http server, but never the other way round. */
    static boolean isSame(String origin, String own) {
        String theirs = normalized(origin);
        String ours = normalized(own);
        return theirs.equals(ours) || (ours.startsWith("http:") && theirs.equals("https" + ours.substring(4)));
    }

    /** The origin that the client asked for; Quarkus has already applied the headers of a proxy that it trusts. */
    public static String originOf(HttpServerRequest request) {
        var authority = request.authority();
        if (authority == null) {
            var local = request.localAddress();
            return request.scheme() + "://" + (local == null ? "localhost" : local.host() + ":" + local.port());
        }
        return normalized(
                request.scheme() + "://" + authority.host() + (authority.port() < 0 ? "" : ":" + authority.port()));
    }

    private static String normalized(String origin) {
        String lower = origin.toLowerCase(Locale.ROOT);
        String usualPort = lower.startsWith("https:") ? ":443" : ":80";
        return lower.endsWith(usualPort) ? lower.substring(0, lower.length() - usualPort.length()) : lower;
    }
}
