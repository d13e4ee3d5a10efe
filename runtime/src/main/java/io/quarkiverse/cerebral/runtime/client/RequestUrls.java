package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** Builds and compares the addresses of requests. */
final class RequestUrls {

    private static final Pattern DOT_SEGMENT = Pattern.compile("/(?:\\.|%2[eE]){1,2}(?:[/;]|$)");

    private RequestUrls() {}

    /** The URL without its fragment, and with the query after any that it has. */
    static String withQuery(String url, String query) {
        int hash = url.indexOf('#');
        String sent = hash < 0 ? url : url.substring(0, hash);
        if (query.isEmpty()) {
            return sent;
        }
        if (sent.indexOf('?') < 0) {
            return sent + '?' + query;
        }
        return sent.endsWith("?") || sent.endsWith("&") ? sent + query : sent + '&' + query;
    }

    /** Joins the two as text, as Cerebral does, but never so that the URL changes the base's host. */
    static URI join(String base, String url) {
        URI uri = parse(joined(base, url));
        // Encoding cannot keep ".." one piece: servers take %2E%2E for a step upwards as well.
        if (DOT_SEGMENT.matcher(uri.getRawPath()).find()) {
            throw new IllegalArgumentException(
                    "The URL " + shown(url) + " has a segment . or .., which would lead to another path.");
        }
        return uri;
    }

    private static String joined(String base, String url) {
        if (base.isEmpty()) {
            if (!url.contains("://")) {
                throw new IllegalArgumentException("The URL " + shown(url) + " is relative, but there is no base URL. "
                        + "Set quarkus.cerebral.http.base-url or the option baseUrl.");
            }
            return url;
        }
        if (!url.isEmpty() && url.charAt(0) != '/' && url.charAt(0) != '?' && endOfAuthority(base) == base.length()) {
            throw new IllegalArgumentException("The URL " + shown(url) + " would change the host of the base URL "
                    + base + ". Begin it with a slash, or set the option baseUrl to \"\" to call another host.");
        }
        return base + url;
    }

    /** Parses an absolute http or https URL, encoding what cannot stand in one, as a browser does. */
    static URI parse(String url) {
        URI uri;
        try {
            String escaped = PercentEncoding.URL.encode(url);
            int colon = Math.max(0, escaped.indexOf(':'));
            uri = new URI(escaped.substring(0, colon).toLowerCase(Locale.ROOT) + escaped.substring(colon));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("The URL " + shown(url) + " is not valid: " + e.getReason() + ".");
        }
        if (uri.getRawAuthority() != null && uri.getRawAuthority().contains("@")) {
            throw new IllegalArgumentException("A URL cannot hold a user or a password. Use the header Authorization.");
        }
        boolean web = "http".equals(uri.getScheme()) || "https".equals(uri.getScheme());
        if (!web || uri.getHost() == null || uri.getPort() > 65535) {
            throw new IllegalArgumentException(
                    "The URL " + shown(url) + " does not begin with http:// or https:// and a valid host and port.");
        }
        return uri.getRawPath().isEmpty() ? URI.create(origin(uri) + "/" + queryOf(uri)) : uri;
    }

    /** The address that a Location header names. */
    static URI resolve(URI from, String location) {
        String target = withQuery(location, "");
        if (target.isEmpty() || target.startsWith("?")) {
            // java.net.URI would drop the last segment of the path.
            return parse(origin(from) + from.getRawPath() + (target.isEmpty() ? queryOf(from) : target));
        }
        return parse(from.resolve(PercentEncoding.URL.encode(target)).toString());
    }

    static boolean sameOrigin(URI a, URI b) {
        return Objects.equals(a.getScheme(), b.getScheme())
                && a.getHost().equalsIgnoreCase(b.getHost())
                && port(a) == port(b);
    }

    private static int port(URI uri) {
        return uri.getPort() >= 0 ? uri.getPort() : "https".equals(uri.getScheme()) ? 443 : 80;
    }

    private static String origin(URI uri) {
        return uri.getScheme() + "://" + uri.getRawAuthority();
    }

    private static String queryOf(URI uri) {
        return uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
    }

    private static int endOfAuthority(String url) {
        int end = url.indexOf("//") + 2;
        while (end < url.length() && url.charAt(end) != '/' && url.charAt(end) != '?') {
            end++;
        }
        return Math.min(end, url.length());
    }

    /** For messages, without the query, which may hold secrets. */
    private static String shown(String url) {
        int query = url.indexOf('?');
        return quoted(query < 0 ? url : url.substring(0, query));
    }

    /** Someone else's text, made fit for one line of a log. */
    static String quoted(String text) {
        String cut = text.length() > 200 ? text.substring(0, 200) + "..." : text;
        return '"' + cut.replaceAll("[\\p{Cc}\\u2028\\u2029]", "?") + '"';
    }
}
