package io.quarkiverse.cerebral.runtime.url;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.HexFormat;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The project's one percent-encoder and decoder. Each constant names the characters that a part of a URL may keep. */
public enum PercentEncoding {
    /** A value that is put into someone else's URL, where any mark might mean something. */
    STRICT(""),
    /** A name or value in a query or form that the HTTP provider sends. */
    FORM_FIELD("!*()"),
    /** A name or value in a plain query. */
    QUERY("!*(),"),
    /** One path segment. */
    SEGMENT("!*(),:@$&=+;"),
    /** Several path segments. */
    PATH("!*(),:@$&=+;/"),
    /** Text in a URLON query, which has an escape character of its own. */
    URLON("!*(),:@$&=+;/?'"),
    /** A whole URL. Its delimiters and escapes stay, and the result passes Quarkus's check of the request's URI. */
    URL("!*(),:@$&=+;/?'");

    private static final HexFormat HEX = HexFormat.of().withUpperCase();
    private static final Pattern ORIGIN = Pattern.compile("(?:[A-Za-z][A-Za-z0-9+.-]*+:)?//[^/?#]*+");

    @SuppressWarnings("ImmutableEnumChecker") // Written only by the constructor.
    private final boolean[] kept = new boolean[128];

    PercentEncoding(String marks) {
        for (char c = 0; c < kept.length; c++) {
            kept[c] = Character.isLetterOrDigit(c) || ("-_.~" + marks).indexOf(c) >= 0;
        }
    }

    boolean keeps(int codePoint) {
        return codePoint < kept.length && kept[codePoint];
    }

    /** Encodes UTF-8 in upper-case hex. Half a surrogate pair becomes U+FFFD, as in a browser. */
    public String encode(String text) {
        int clean = 0;
        while (clean < text.length() && keeps(text.charAt(clean))) {
            clean++;
        }
        return clean == text.length() ? text : encode(text, run -> run.getBytes(UTF_8));
    }

    /** As {@link #encode(String)}, in another charset: the function gives the bytes of each run that must be escaped. */
    public String encode(String text, Function<String, byte[]> charset) {
        IntPredicate stays = this == URL ? staysInUrl(text) : at -> keeps(text.charAt(at));
        StringBuilder out = new StringBuilder(text.length() + 16);
        int at = 0;
        while (at < text.length()) {
            int start = at;
            while (at < text.length() && !stays.test(at)) {
                at++;
            }
            if (at == start) {
                out.append(text.charAt(at++));
            } else {
                escape(charset.apply(wellFormed(text.substring(start, at))), out);
            }
        }
        return out.toString();
    }

    /** Brackets may stand around an IPv6 address and after the path, and a percent sign only in an escape. */
    private IntPredicate staysInUrl(String url) {
        Matcher origin = ORIGIN.matcher(url);
        int pathStart = origin.lookingAt() ? origin.end() : 0;
        int pathEnd = Url.of(url).path().length();
        int fragment = url.indexOf('#');
        return at -> switch (url.charAt(at)) {
            case '%' -> isEscape(url, at);
            case '#' -> at == fragment;
            case '[', ']' -> at < pathStart || at > pathEnd;
            default -> keeps(url.charAt(at));
        };
    }

    private static String wellFormed(String text) {
        StringBuilder out = new StringBuilder(text.length());
        text.codePoints().forEach(c -> out.appendCodePoint(Character.getType(c) == Character.SURROGATE ? 0xFFFD : c));
        return out.toString();
    }

    private static void escape(byte[] bytes, StringBuilder out) {
        for (byte b : bytes) {
            HEX.toHexDigits(out.append('%'), b);
        }
    }

    /** Escapes the bytes above ASCII in a request line, which the server hands over as one character each. */
    public static String escapeBytes(String line) {
        StringBuilder out = null;
        for (int at = 0; at < line.length(); at++) {
            char c = line.charAt(at);
            if (c > 0x7F && c <= 0xFF) {
                out = out == null ? new StringBuilder().append(line, 0, at) : out;
                HEX.toHexDigits(out.append('%'), (byte) c);
            } else if (out != null) {
                out.append(c);
            }
        }
        return out == null ? line : out.toString();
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
            return UTF_8.newDecoder().decode(unescape(text.getBytes(UTF_8))).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    /** Decodes a form field as browsers do: {@code +} is a space, and nothing is an error. */
    public static String decodeForm(String text) {
        String spaced = text.replace('+', ' ');
        return spaced.indexOf('%') < 0
                ? spaced
                : UTF_8.decode(unescape(spaced.getBytes(UTF_8))).toString();
    }

    static boolean isEscape(String text, int at) {
        return text.charAt(at) == '%'
                && at + 2 < text.length()
                && hex(text.charAt(at + 1)) >= 0
                && hex(text.charAt(at + 2)) >= 0;
    }

    /** Replaces each escape by its byte, in place. A percent sign that begins no escape stays. */
    public static ByteBuffer unescape(byte[] bytes) {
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
        String encoded = PATH.encode(path);
        return (path.indexOf('%') < 0 ? encoded : encoded.replace("%25", "%")).toLowerCase(Locale.ROOT);
    }
}
