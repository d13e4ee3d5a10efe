package io.quarkiverse.cerebral.runtime.client;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.util.NetUtil;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkiverse.cerebral.runtime.url.Url;
import java.net.IDN;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds and compares the addresses of requests. */
final class RequestUrls {

    private static final Pattern DOT_SEGMENT = Pattern.compile("/(?:\\.|%2[eE]){1,2}(?:[/;]|$)");
    private static final Pattern SCHEME = Pattern.compile("([A-Za-z][A-Za-z0-9+.-]*+):");
    private static final Pattern UNDERSCORED = Pattern.compile("(?=.*_)[\\w.-]++(?::\\d{1,5})?");
    private static final Pattern INTERNATIONAL_HOST = Pattern.compile("\\w++://([\\w.-]*+[^\\p{ASCII}][^/?:@]*+)");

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
        String path = uri.getRawPath();
        if ((path.contains("/.") || path.contains("/%"))
                && DOT_SEGMENT.matcher(path).find()) {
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
            String escaped = PercentEncoding.URL.encode(withAsciiHost(url));
            int colon = Math.max(0, escaped.indexOf(':'));
            uri = new URI(escaped.substring(0, colon).toLowerCase(Locale.ROOT) + escaped.substring(colon));
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("The URL " + shown(url) + " is not valid: " + e.getReason() + ".");
        }
        String authority = Objects.requireNonNullElse(uri.getRawAuthority(), "");
        if (authority.contains("@")) {
            throw new IllegalArgumentException("A URL cannot hold a user or a password. Use the header Authorization.");
        }
        boolean web = "http".equals(uri.getScheme()) || "https".equals(uri.getScheme());
        boolean underscored =
                uri.getHost() == null && UNDERSCORED.matcher(authority).matches();
        if (!web || (uri.getHost() == null && !underscored) || port(uri) > 65535) {
            throw new IllegalArgumentException(
                    "The URL " + shown(url) + " does not begin with http:// or https:// and a valid host and port.");
        }
        if (underscored && uri.getScheme().equals("https")) {
            throw new IllegalArgumentException("The host " + host(uri) + " has an underscore, which Java's TLS does not"
                    + " allow in a name. Give the service another name, such as a network alias in Compose.");
        }
        return uri.getRawPath().isEmpty() ? URI.create(origin(uri) + "/" + queryOf(uri)) : uri;
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 127) {
                return false;
            }
        }
        return true;
    }

    private static String withAsciiHost(String url) {
        if (isAscii(url)) {
            return url;
        }
        Matcher host = INTERNATIONAL_HOST.matcher(url);
        try {
            return host.lookingAt()
                    ? url.substring(0, host.start(1)) + IDN.toASCII(host.group(1)) + url.substring(host.end(1))
                    : url;
        } catch (IllegalArgumentException invalid) {
            return url;
        }
    }

    /**
     * The URL with its host's IP address, for a name with an underscore: {@link URI} has no host for that, and the REST
     * client takes only a URI. This blocks.
     */
    static URI withAddress(URI uri) throws UnknownHostException {
        String address =
                NetUtil.toSocketAddressString(NetUtil.toAddressString(InetAddress.getByName(host(uri))), port(uri));
        return URI.create(uri.getScheme() + "://" + address + uri.getRawPath() + queryOf(uri));
    }

    /** The address that a Location header names, by the rules of the WHATWG URL standard. */
    static URI resolve(URI from, String location) {
        Url reference = Url.of(asText(location).trim().replaceAll("[\\t\\r\\n]", ""));
        String query = reference.query() == null ? "" : "?" + reference.query();
        String path = reference.path().replace('\\', '/');
        String scheme = from.getScheme();
        Matcher named = SCHEME.matcher(path);
        if (named.lookingAt()) {
            scheme = named.group(1).toLowerCase(Locale.ROOT);
            path = (scheme.equals(from.getScheme()) ? "" : "//") + path.substring(named.end());
        }
        String origin = origin(from);
        if (path.startsWith("//")) {
            String rest = path.replaceFirst("^/+", "") + "/";
            origin = scheme + "://" + rest.substring(0, rest.indexOf('/'));
            path = rest.substring(rest.indexOf('/'), rest.length() - 1);
        } else if (path.isEmpty()) {
            return parse(origin + from.getRawPath() + (query.isEmpty() ? queryOf(from) : query));
        } else if (!path.startsWith("/")) {
            path = from.getRawPath().substring(0, from.getRawPath().lastIndexOf('/') + 1) + path;
        }
        return parse(origin + withoutDotSegments(path) + query);
    }

    /** A header arrives as one character for each byte. Bytes that are not UTF-8 are sent back as they came. */
    private static String asText(String header) {
        if (header.chars().anyMatch(c -> c > 0xFF)) {
            return header;
        }
        String text = new String(header.getBytes(ISO_8859_1), UTF_8);
        return text.indexOf('\uFFFD') < 0 ? text : PercentEncoding.escapeBytes(header);
    }

    /** {@link URI#normalize} would keep {@code /../} at the root, miss {@code %2e}, and merge doubled slashes. */
    private static String withoutDotSegments(String path) {
        String[] segments = path.split("/", -1);
        Deque<String> kept = new ArrayDeque<>();
        for (int i = 1; i < segments.length; i++) {
            String plain = segments[i].toLowerCase(Locale.ROOT).replace("%2e", ".");
            if (plain.equals("..")) {
                kept.pollLast();
            }
            if (!plain.equals(".") && !plain.equals("..")) {
                kept.add(segments[i]);
            } else if (i == segments.length - 1) {
                kept.add("");
            }
        }
        return "/" + String.join("/", kept);
    }

    static boolean sameOrigin(URI a, URI b) {
        return Objects.equals(a.getScheme(), b.getScheme()) && host(a).equals(host(b)) && port(a) == port(b);
    }

    /** In lower case. Unlike {@link URI#getHost}, this knows names with an underscore. */
    static String host(URI uri) {
        String host =
                uri.getHost() != null ? uri.getHost() : uri.getRawAuthority().replaceFirst(":.*", "");
        return host.toLowerCase(Locale.ROOT);
    }

    static int port(URI uri) {
        int port = uri.getPort();
        if (uri.getHost() == null && uri.getRawAuthority().contains(":")) {
            port = Integer.parseInt(uri.getRawAuthority().replaceFirst(".*:", ""));
        }
        return port >= 0 ? port : "https".equals(uri.getScheme()) ? 443 : 80;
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
