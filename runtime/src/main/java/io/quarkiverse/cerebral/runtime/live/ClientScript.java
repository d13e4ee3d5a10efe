package io.quarkiverse.cerebral.runtime.live;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Serves the browser client, and puts it into a page. */
public final class ClientScript {

    public static final String PATH = "cerebral/live/client.js";
    public static final String RESOURCE = "io/quarkiverse/cerebral/runtime/live/client.js";

    private static final Pattern NONCE = Pattern.compile("script-src[^;]*'nonce-([\\w+/=-]+)'");
    private static final Pattern ACCEPTS_GZIP = Pattern.compile("gzip(?!\\s*;\\s*q=0(\\.0*)?\\s*(,|$))");
    private static final List<Pattern> PLACES = List.of(
            Pattern.compile("</head>", Pattern.CASE_INSENSITIVE), Pattern.compile("</body>", Pattern.CASE_INSENSITIVE));

    private final byte[] plain;
    private final byte[] gzipped;
    private final String version;

    ClientScript() {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (InputStream in = ClientScript.class.getResourceAsStream("/" + RESOURCE);
                OutputStream out = new GZIPOutputStream(packed)) {
            plain = Objects.requireNonNull(in, RESOURCE + " was not built").readAllBytes();
            out.write(plain);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        gzipped = packed.toByteArray();
        CRC32 checksum = new CRC32();
        checksum.update(plain);
        version = Long.toHexString(checksum.getValue());
    }

    void serve(RoutingContext http) {
        HttpServerResponse response = http.response()
                .putHeader(HttpHeaders.CONTENT_TYPE, "text/javascript;charset=UTF-8")
                .putHeader(HttpHeaders.VARY, "Accept-Encoding")
                .putHeader(
                        HttpHeaders.CACHE_CONTROL,
                        ("v=" + version).equals(http.request().query())
                                ? "public, max-age=31536000, immutable"
                                : "no-cache");
        String accepted = http.request().getHeader(HttpHeaders.ACCEPT_ENCODING);
        boolean gzip = accepted != null && ACCEPTS_GZIP.matcher(accepted).find();
        if (gzip) {
            response.putHeader(HttpHeaders.CONTENT_ENCODING, "gzip");
        }
        response.end(Buffer.buffer(gzip ? gzipped : plain));
    }

    /**
     * @param mount the path at which the browser sees the application, without a slash at its end
     * @param settings attributes for the client, as HTML
     * @param policy the response's content security policy; the script takes its nonce
     */
    String addTo(String html, String mount, String settings, @Nullable String policy) {
        Matcher nonce = NONCE.matcher(Objects.requireNonNullElse(policy, ""));
        String source = mount.replace("&", "&amp;").replace("\"", "%22") + "/" + PATH + "?v=" + version;
        String tag = "<script type=\"module\" src=\"" + source + "\" " + settings
                + (nonce.find() ? " nonce=\"" + nonce.group(1) + "\"" : "") + "></script>";
        for (Pattern place : PLACES) {
            Matcher end = place.matcher(html);
            if (end.find()) {
                return html.substring(0, end.start()) + tag + html.substring(end.start());
            }
        }
        return html + tag;
    }
}
