package io.quarkiverse.cerebral.runtime.client;

import com.aayushatharva.brotli4j.decoder.BrotliInputStream;
import io.netty.handler.codec.compression.Brotli;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads an answer's Content-Encoding headers, and unpacks its body by them.
 *
 * @param codings in the order in which they were applied
 */
record ContentEncoding(List<String> codings) {

    static final String HEADER = "Content-Encoding";

    private static final int MAX_CODINGS = 4;

    /** Services also put a charset or a transfer encoding into this header, for a body that is not packed. */
    private static final Pattern NOT_PACKED = Pattern.compile(
            "|identity|none|binary|text|[78]bit|(aws-)?chunked|utf-?\\d+|iso-?8859.*|(us-)?ascii|windows-.*");

    static ContentEncoding of(@Nullable List<String> headers) {
        if (headers == null || headers.isEmpty()) {
            return new ContentEncoding(List.of());
        }
        return new ContentEncoding(Arrays.stream(String.join(",", headers).split(",", -1))
                .map(coding -> coding.strip().toLowerCase(Locale.ROOT))
                .filter(coding -> !NOT_PACKED.matcher(coding).matches())
                .toList());
    }

    boolean isPacked() {
        return !codings.isEmpty();
    }

    boolean canUnpack() {
        return codings.size() <= MAX_CODINGS && codings.stream().allMatch(ContentEncoding::isKnown);
    }

    private static boolean isKnown(String coding) {
        return switch (coding) {
            case "gzip", "x-gzip", "deflate" -> true;
            // Quarkus brings the library, but not for every platform.
            case "br" -> Brotli.isAvailable();
            default -> false;
        };
    }

    /** Whether the body can grow at most a thousandfold, so that a short one is quickly unpacked. */
    boolean isCheap() {
        return codings.size() == 1 && !codings.contains("br");
    }

    UnusableAnswerException unknown() {
        return new UnusableAnswerException(
                "answered in the Content-Encoding " + RequestUrls.quoted(toString()) + ", which cannot be unpacked."
                        + " Ask for gzip or deflate in the header Accept-Encoding.",
                null);
    }

    InputStream unpack(InputStream packed) throws IOException {
        InputStream stream = packed;
        for (int i = codings.size() - 1; i >= 0; i--) {
            stream = switch (codings.get(i)) {
                case "br" -> OptionalBrotli.unpack(stream);
                case "deflate" -> inflate(stream);
                default -> new GZIPInputStream(stream, 8192);
            };
        }
        return stream;
    }

    /** "deflate" means zlib's format, but many servers leave out its two-byte header, and browsers take both. */
    private static InputStream inflate(InputStream packed) throws IOException {
        PushbackInputStream stream = new PushbackInputStream(packed, 2);
        byte[] head = stream.readNBytes(2);
        stream.unread(head);
        boolean zlib = head.length == 2 && (head[0] & 0x8F) == 8 && ((head[0] << 8) | (head[1] & 0xFF)) % 31 == 0;
        Inflater inflater = new Inflater(!zlib);
        return new InflaterInputStream(stream, inflater, 8192) {
            @Override
            public void close() throws IOException {
                inflater.end();
                super.close();
            }
        };
    }

    @Override
    public String toString() {
        return String.join(", ", codings);
    }

    /** A class of its own, so that an application may exclude the library. */
    private static final class OptionalBrotli {

        static InputStream unpack(InputStream packed) throws IOException {
            return new BrotliInputStream(packed);
        }
    }
}
