package io.quarkiverse.cerebral.runtime.session;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.function.Supplier;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Signs what the server hands to a browser and must recognise later. Safe for any thread. */
public final class Signer {

    private static final String ALGORITHM = "HmacSHA256";
    private static final int BYTES = 18;
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

    private record Keyed(String secret, Mac prototype) {}

    private final Supplier<String> secret;
    private volatile @Nullable Keyed keyed;

    /** The secret is asked for at every use, since a shared store may not know it yet, or may replace it. */
    public Signer(Supplier<String> secret) {
        this.secret = secret;
    }

    /** 144 random bits, in characters that are safe in a cookie or URL. */
    public static String randomId() {
        byte[] bytes = new byte[BYTES];
        RANDOM.nextBytes(bytes);
        return BASE64.encodeToString(bytes);
    }

    /** Returns {@code text.signature}. A signature made for one purpose is worthless for another. */
    public String sign(String purpose, String text) {
        return text + '.' + digest(purpose, text);
    }

    /** Returns the text that was signed, or null if the signature is not ours. */
    public @Nullable String verify(String purpose, String signed) {
        int dot = signed.lastIndexOf('.');
        if (dot < 0) {
            return null;
        }
        String text = signed.substring(0, dot);
        byte[] expected = digest(purpose, text).getBytes(UTF_8);
        return MessageDigest.isEqual(expected, signed.substring(dot + 1).getBytes(UTF_8)) ? text : null;
    }

    String digest(String purpose, String text) {
        Mac mac = newMac();
        mac.update(purpose.getBytes(UTF_8));
        mac.update((byte) 0);
        return BASE64.encodeToString(Arrays.copyOf(mac.doFinal(text.getBytes(UTF_8)), BYTES));
    }

    private Mac newMac() {
        String current = secret.get();
        Keyed known = keyed;
        try {
            if (known == null || !known.secret().equals(current)) {
                known = new Keyed(current, initialised(current));
                keyed = known;
            }
            return (Mac) known.prototype().clone();
        } catch (CloneNotSupportedException fromHardwareProvider) {
            return initialised(current);
        }
    }

    private static Mac initialised(String secret) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), ALGORITHM));
            return mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This JVM cannot compute " + ALGORITHM, e);
        }
    }
}
