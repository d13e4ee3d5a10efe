package io.quarkiverse.cerebral.runtime.client;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.runtime.props.BodyText;
import io.quarkiverse.cerebral.runtime.props.HeaderValue;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a Content-Type header says about a body, read as a browser reads it. Services get this header wrong, so reading
 * it never fails.
 *
 * @param essence the type in lower case, without parameters; empty when there is none
 * @param charset UTF-8, unless another that Java knows is declared
 */
record ContentType(String essence, Charset charset) {

    private static final ContentType JSON = new ContentType("application/json", UTF_8);
    private static final String WESTERN = "windows-1252";

    /** Servers name the standard charset and send its superset, so browsers decode that (WHATWG Encoding). */
    private static final Map<String, String> SUPERSETS = Map.of(
            "ISO-8859-1", WESTERN,
            "US-ASCII", WESTERN,
            "ISO-8859-9", "windows-1254",
            "TIS-620", "x-windows-874",
            "x-iso-8859-11", "x-windows-874",
            "GB2312", "GB18030",
            "GBK", "GB18030",
            "Shift_JIS", "windows-31j",
            "EUC-KR", "x-windows-949",
            "Big5", "x-MS950-HKSCS");

    /** Of repeated headers, joined by commas, the last type counts. It keeps the charset of an equal one before it. */
    static ContentType of(@Nullable String header) {
        return "application/json".equals(header) || "application/json;charset=UTF-8".equals(header)
                ? JSON
                : parse(header);
    }

    private static ContentType parse(@Nullable String header) {
        String essence = "";
        String charset = null;
        for (String part : split(header == null ? "" : header)) {
            HeaderValue type = HeaderValue.of(part);
            if (essence.isEmpty()
                    || (type.value().indexOf('/') > 0 && !type.value().equals("*/*"))) {
                String own = type.parameter("charset");
                charset = own == null && type.value().equals(essence) ? charset : own;
                essence = type.value();
            }
        }
        return new ContentType(essence, charset(charset));
    }

    private static List<String> split(String header) {
        List<String> parts = new ArrayList<>(1);
        boolean quoted = false;
        int start = 0;
        for (int at = 0; at < header.length(); at++) {
            quoted ^= header.charAt(at) == '"';
            if (header.charAt(at) == ',' && !quoted) {
                parts.add(header.substring(start, at));
                start = at + 1;
            }
        }
        parts.add(header.substring(start));
        return parts;
    }

    private static Charset charset(@Nullable String name) {
        try {
            return name == null
                    ? UTF_8
                    : Charset.forName(name.replace("'", "").replace("\"", "").strip());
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

    /** Decodes an answer. A byte-order mark wins over the declared charset, and is left out. */
    String text(byte[] bytes) {
        Charset marked = BodyText.marked(bytes);
        Charset used = marked != null ? marked : asSent(bytes);
        String text = new String(bytes, used);
        if (used.name().equals(WESTERN) && text.indexOf('\uFFFD') >= 0) {
            // Java leaves five bytes of this charset undefined, which are control characters in ISO-8859-1.
            char[] chars = text.toCharArray();
            for (int i = 0; i < chars.length; i++) {
                chars[i] = chars[i] == '\uFFFD' ? (char) (bytes[i] & 0xFF) : chars[i];
            }
            return new String(chars);
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private Charset asSent(byte[] bytes) {
        if (charset.equals(UTF_16)) {
            return bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0 ? UTF_16BE : UTF_16LE;
        }
        String superset = SUPERSETS.get(charset.name());
        return superset != null && Charset.isSupported(superset) ? Charset.forName(superset) : charset;
    }
}
