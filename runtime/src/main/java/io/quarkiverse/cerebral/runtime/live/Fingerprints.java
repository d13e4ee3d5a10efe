package io.quarkiverse.cerebral.runtime.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Stands for a text in 64 bits. Visitors choose the texts, so {@code hashCode} would not do. */
final class Fingerprints {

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
    static String asName(String text) {
        return Long.toUnsignedString(of(text), Character.MAX_RADIX);
    }
}
