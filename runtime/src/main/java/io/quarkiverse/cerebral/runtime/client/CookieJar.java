package io.quarkiverse.cerebral.runtime.client;

import io.netty.handler.codec.http.cookie.ClientCookieDecoder;
import io.netty.handler.codec.http.cookie.Cookie;
import io.netty.util.NetUtil;
import java.net.URI;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The cookies that services have set for one scope, by the rules of RFC 6265. Thread-safe and bounded. */
final class CookieJar {

    static final int MAX_COOKIES = 100;
    private static final int MAX_LENGTH = 4096;
    private static final long MAX_AGE_SECONDS = 400L * 24 * 60 * 60;

    private record Key(String name, String domain, String path) {}

    private record Stored(Key key, String value, boolean hostOnly, boolean secure, Instant expires) {

        boolean isFor(URI uri) {
            String host = RequestUrls.host(uri);
            String path = uri.getRawPath();
            return (hostOnly ? host.equals(key.domain) : isWithin(host, key.domain))
                    && (!secure || "https".equals(uri.getScheme()))
                    && (path.equals(key.path) || path.startsWith(key.path.endsWith("/") ? key.path : key.path + "/"));
        }
    }

    private final Map<Key, Stored> cookies = new LinkedHashMap<>();

    synchronized void store(URI from, List<String> setCookieHeaders, Instant now) {
        for (String header : setCookieHeaders) {
            Cookie cookie = header.length() > MAX_LENGTH ? null : ClientCookieDecoder.LAX.decode(header);
            if (cookie != null) {
                store(from, cookie, now);
            }
        }
    }

    private void store(URI from, Cookie cookie, Instant now) {
        String host = RequestUrls.host(from);
        boolean hostOnly = cookie.domain() == null;
        String domain =
                hostOnly ? host : cookie.domain().toLowerCase(Locale.ROOT).replaceFirst("^\\.", "");
        if (!isWithin(host, domain)) {
            return;
        }
        String path = cookie.path() != null && cookie.path().startsWith("/") ? cookie.path() : directory(from);
        long age = cookie.maxAge() == Cookie.UNDEFINED_MAX_AGE ? MAX_AGE_SECONDS : cookie.maxAge();
        Key key = new Key(cookie.name(), domain, path);
        cookies.remove(key);
        if (age > 0) {
            String value = cookie.wrap() ? '"' + cookie.value() + '"' : cookie.value();
            Instant expires = now.plusSeconds(Math.min(age, MAX_AGE_SECONDS));
            cookies.put(key, new Stored(key, value, hostOnly, cookie.isSecure(), expires));
        }
        if (cookies.size() > MAX_COOKIES) {
            cookies.remove(cookies.keySet().iterator().next());
        }
    }

    /** The value of the Cookie header, empty when there is nothing to send. */
    synchronized String headerFor(URI uri, Instant now) {
        cookies.values().removeIf(cookie -> !cookie.expires.isAfter(now));
        return cookies.values().stream()
                .filter(cookie -> cookie.isFor(uri))
                .sorted(Comparator.comparingInt(cookie -> -cookie.key.path.length()))
                .map(cookie -> cookie.key.name + "=" + cookie.value)
                .collect(Collectors.joining("; "));
    }

    private static boolean isWithin(String host, String domain) {
        return host.equals(domain)
                || (domain.contains(".") && host.endsWith("." + domain) && !NetUtil.isValidIpV4Address(host));
    }

    private static String directory(URI uri) {
        int slash = uri.getRawPath().lastIndexOf('/');
        return slash <= 0 ? "/" : uri.getRawPath().substring(0, slash);
    }
}
