package io.quarkiverse.cerebral.runtime.props;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Turns a body's bytes into text by what the body says of itself. Bytes that do not fit are refused, never replaced. */
public final class BodyText {

    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");

    private BodyText() {}

    /** The charset that a client named, or null if it named none. */
    static @Nullable Charset charset(@Nullable String name) {
        try {
            return name == null || name.isEmpty() ? null : Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw InvalidPropsException.unsupported(
                    "The charset \"" + FieldPath.shown(String.valueOf(name)) + "\" is not known. Send UTF-8");
        }
    }

    /** A byte-order mark wins over the declared charset, as it does in browsers. */
    static String decode(byte[] bytes, @Nullable Charset declared) {
        Charset charset = marked(bytes);
        if (charset == null) {
            // Plain "UTF-16" says nothing of the byte order, and Windows writes the one that Java would not assume.
            Charset wide = declared == null || declared.equals(UTF_16) ? wide(bytes) : null;
            charset = wide != null ? wide : declared != null ? declared : UTF_8;
        }
        String text = strictly(ByteBuffer.wrap(bytes), charset);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Whether the bytes begin with a byte-order mark, or are UTF-16 or UTF-32. */
    static boolean showsItsCharset(byte[] bytes) {
        return marked(bytes) != null || wide(bytes) != null;
    }

    static String strictly(ByteBuffer bytes, Charset charset) {
        try {
            return charset.newDecoder().decode(bytes).toString();
        } catch (CharacterCodingException e) {
            throw InvalidPropsException.malformed("The body is not valid " + charset.name()
                    + ". Send UTF-8, or name the charset in the Content-Type header");
        }
    }

    /** The charset that a byte-order mark names, or null without one. */
    public static @Nullable Charset marked(byte[] bytes) {
        int first = at(bytes, 0);
        int second = at(bytes, 1);
        if (first == 0xEF && second == 0xBB && at(bytes, 2) == 0xBF) {
            return UTF_8;
        }
        if (first == 0xFF && second == 0xFE) {
            return at(bytes, 2) == 0 && at(bytes, 3) == 0 ? UTF_32LE : UTF_16LE;
        }
        if (first == 0xFE && second == 0xFF) {
            return UTF_16BE;
        }
        return first == 0 && second == 0 && at(bytes, 2) == 0xFE && at(bytes, 3) == 0xFF ? UTF_32BE : null;
    }

    /** JSON and forms begin with an ASCII character, so the zero bytes around it show a wide encoding. */
    private static @Nullable Charset wide(byte[] bytes) {
        if (at(bytes, 0) == 0) {
            return at(bytes, 1) == 0 ? UTF_32BE : UTF_16BE;
        }
        if (at(bytes, 1) == 0) {
            return at(bytes, 2) == 0 && at(bytes, 3) == 0 ? UTF_32LE : UTF_16LE;
        }
        return null;
    }

    private static int at(byte[] bytes, int index) {
        return index < bytes.length ? bytes[index] & 0xFF : -1;
    }
}
