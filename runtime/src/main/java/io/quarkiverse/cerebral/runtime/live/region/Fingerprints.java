package io.quarkiverse.cerebral.runtime.live.region;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Hashes a text to 64 bits, for ids and for comparing HTML. Visitors choose the texts, so {@code hashCode} would not do. */
public final class Fingerprints {

    private Fingerprints() {}

    static long of(String text) {
        try {
            return ByteBuffer.wrap(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)))
                    .getLong();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    /** In lower-case letters and digits. */
    public static String asName(String text) {
        return asName(of(text));
    }

    static String asName(long fingerprint) {
        return Long.toUnsignedString(fingerprint, Character.MAX_RADIX);
    }
}
