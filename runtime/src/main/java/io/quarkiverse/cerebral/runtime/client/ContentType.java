package io.quarkiverse.cerebral.runtime.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a Content-Type header says about a body. Services get this header wrong, so reading it never fails.
 *
 * @param essence the type in lower case, without parameters; empty when there is none
 * @param charset UTF-8, unless another that Java knows is declared
 */
record ContentType(String essence, Charset charset) {

    private static final String CHARSET = "charset=";

    static ContentType of(@Nullable String header) {
        String lower = header == null ? "" : header.toLowerCase(Locale.ROOT);
        int semicolon = lower.indexOf(';');
        if (semicolon < 0) {
            return new ContentType(lower.strip(), UTF_8);
        }
        return new ContentType(lower.substring(0, semicolon).strip(), charset(lower));
    }

    private static Charset charset(String header) {
        int start = header.indexOf(CHARSET);
        if (start < 0) {
            return UTF_8;
        }
        int end = header.indexOf(';', start);
        String name = header.substring(start + CHARSET.length(), end < 0 ? header.length() : end);
        try {
            return Charset.forName(name.replace("\"", "").strip());
        } catch (IllegalArgumentException unknown) {
            return UTF_8;
        }
    }

    boolean isJson() {
        return essence.equals("application/json") || essence.endsWith("+json");
    }

    boolean isForm() {
        return essence.equals("application/x-www-form-urlencoded");
    }

    /** Decodes a body, leaving out a byte order mark. */
    String text(byte[] bytes) {
        String text = new String(bytes, charset);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
