package io.quarkiverse.cerebral.runtime.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Percent-encoding of UTF-8, with the characters that each part of a URL may keep. */
public enum Percent {
    /** A name or value in a plain query. */
    QUERY(""),
    /** One path segment. */
    SEGMENT(":@$&=+;"),
    /** Several path segments. */
    PATH(":@$&=+;/"),
    /** Text in a URLON query, which has an escape character of its own. */
    URLON(":@$&=+;/?'"),
    /** A whole URL, whose delimiters and escapes stay as they are. */
    URL(":@$&=+;/?'#%[]");

    private static final String HEX = "0123456789ABCDEF";

    @SuppressWarnings("ImmutableEnumChecker") // Written only by the constructor.
    private final boolean[] kept = new boolean[128];

    Percent(String extra) {
        for (char c = 0; c < kept.length; c++) {
            kept[c] = Character.isLetterOrDigit(c) || ("-_.!~*()," + extra).indexOf(c) >= 0;
        }
    }

    boolean keeps(int codePoint) {
        return codePoint < kept.length && kept[codePoint];
    }

    /** Encodes in upper-case hex. Half a surrogate pair becomes U+FFFD, as in a browser. */
    public String encode(String text) {
        int clean = 0;
        while (clean < text.length() && keeps(text.charAt(clean))) {
            clean++;
        }
        if (clean == text.length()) {
            return text;
        }
        StringBuilder out = new StringBuilder(text.length() + 16);
        text.codePoints().forEach(codePoint -> {
            if (keeps(codePoint)) {
                out.append((char) codePoint);
            } else {
                escape(codePoint, out);
            }
        });
        return out.toString();
    }

    /** Escapes the bytes above ASCII in a request line, which the server hands over as one character each. */
    public static String escapeBytes(String line) {
        StringBuilder out = null;
        for (int at = 0; at < line.length(); at++) {
            char c = line.charAt(at);
            if (c > 0x7F && c <= 0xFF) {
                out = out == null ? new StringBuilder().append(line, 0, at) : out;
                out.append('%').append(HEX.charAt(c >> 4)).append(HEX.charAt(c & 15));
            } else if (out != null) {
                out.append(c);
            }
        }
        return out == null ? line : out.toString();
    }

    static void escape(int codePoint, StringBuilder out) {
        boolean half = Character.getType(codePoint) == Character.SURROGATE;
        for (byte b : Character.toString(half ? 0xFFFD : codePoint).getBytes(UTF_8)) {
            out.append('%').append(HEX.charAt((b >> 4) & 15)).append(HEX.charAt(b & 15));
        }
    }

    /** Decodes once, leaving {@code +} alone. Returns null for a broken escape or bytes that are not UTF-8. */
    public static @Nullable String decode(String text) {
        if (text.indexOf('%') < 0) {
            return text;
        }
        for (int at = text.indexOf('%'); at >= 0; at = text.indexOf('%', at + 1)) {
            if (!isEscape(text, at)) {
                return null;
            }
        }
        try {
            return UTF_8.newDecoder().decode(bytes(text)).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    /** Decodes a form field as browsers do: {@code +} is a space, and nothing is an error. */
    static String decodeForm(String text) {
        String spaced = text.replace('+', ' ');
        return spaced.indexOf('%') < 0 ? spaced : UTF_8.decode(bytes(spaced)).toString();
    }

    static boolean isEscape(String text, int at) {
        return text.charAt(at) == '%'
                && at + 2 < text.length()
                && hex(text.charAt(at + 1)) >= 0
                && hex(text.charAt(at + 2)) >= 0;
    }

    private static ByteBuffer bytes(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        int length = 0;
        int at = 0;
        while (at < bytes.length) {
            if (bytes[at] == '%' && at + 2 < bytes.length && hex(bytes[at + 1]) >= 0 && hex(bytes[at + 2]) >= 0) {
                bytes[length++] = (byte) (hex(bytes[at + 1]) * 16 + hex(bytes[at + 2]));
                at += 3;
            } else {
                bytes[length++] = bytes[at++];
            }
        }
        return ByteBuffer.wrap(bytes, 0, length);
    }

    private static int hex(int c) {
        return c >= 0 && c < 128 ? Character.digit(c, 16) : -1;
    }

    /** One spelling for all that a pattern's literal treats as equal: encoded, and in lower case. */
    static String fold(String path) {
        StringBuilder out = new StringBuilder(path.length());
        int at = 0;
        while (at < path.length()) {
            int codePoint = path.codePointAt(at);
            at += Character.charCount(codePoint);
            if (codePoint == '%' || PATH.keeps(codePoint)) {
                out.append((char) codePoint);
            } else {
                escape(codePoint, out);
            }
        }
        return out.toString().toLowerCase(Locale.ROOT);
    }
}
