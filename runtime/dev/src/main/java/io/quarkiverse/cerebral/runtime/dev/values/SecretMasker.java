package io.quarkiverse.cerebral.runtime.dev.values;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides what is masked. A {@link SecretPlaces} knows the places of secrets; this also knows the texts found there, because a
 * token usually passes through props, arguments and messages on its way.
 */
public final class SecretMasker {

    public static final String MASK = "••••••";

    /** Knows no texts, so it masks by place only. */
    public static final SecretMasker BY_PLACE = new SecretMasker(true);

    /** Masks nothing. */
    public static final SecretMasker REVEALED = new SecretMasker(false);

    /** A shorter text is too likely to stand elsewhere by chance. */
    private static final int SHORTEST = 4;

    /** From this length on, a text is also found inside other texts. */
    private static final int DISTINCTIVE = 8;

    private static final int MAX_FROM_STATE = 1_000;

    private static final Pattern URL_PASSWORD = Pattern.compile("(?<=://)[^/?#@\\s:]*:[^/?#@\\s]*(?=@)");
    private static final Pattern HEADER_PARTS = Pattern.compile("^(?:Bearer|Basic) (\\S{4,})|^[\\w.-]+=([^;]{8,})");

    private final boolean masking;
    private final Set<String> texts = new HashSet<>();

    public SecretMasker() {
        this(true);
    }

    private SecretMasker(boolean masking) {
        this.masking = masking;
    }

    /**
     * Remembers the texts that lie in secret places of the value.
     *
     * @param seen the parts without declared secrets that were searched already; steps share most of their props
     */
    public void learn(@Nullable Object value, SecretPlaces mask, Set<Object> seen) {
        remember(value, mask);
        if ((value instanceof Dict || value instanceof Vec) && (mask.declaresSecrets() || seen.add(value))) {
            TreeChildren.keys(value).forEach(key -> learn(Values.child(value, key), mask.child(key), seen));
        }
    }

    /** As {@link #learn}, for state, which is too large to search for headers or to learn in full. */
    public void learnDeclared(@Nullable Object value, SecretPlaces mask) {
        if (mask.declaresSecrets() && texts.size() < MAX_FROM_STATE) {
            remember(value, mask);
            TreeChildren.keys(value).forEach(key -> learnDeclared(Values.child(value, key), mask.child(key)));
        }
    }

    public void learnFrom(SecretMasker other) {
        texts.addAll(other.texts);
    }

    private void remember(@Nullable Object value, SecretPlaces mask) {
        if (value instanceof String text && mask.isSecret() && text.length() >= SHORTEST && !text.equals(MASK)) {
            texts.add(text);
            Matcher header = HEADER_PARTS.matcher(text);
            if (header.find()) {
                texts.add(header.group(header.group(1) == null ? 2 : 1));
            }
        }
    }

    boolean hides(@Nullable Object value, SecretPlaces mask) {
        if (!masking || value == Values.ABSENT) {
            return false;
        }
        return mask.isSecret() || (value instanceof String text && !scrub(text).equals(text));
    }

    /** A name, URL or message without the secrets in it. */
    public String scrub(String text) {
        if (!masking) {
            return text;
        }
        if (texts.contains(text)) {
            return MASK;
        }
        String clean = text.contains("@") ? URL_PASSWORD.matcher(text).replaceAll(MASK) : text;
        for (String secret : texts) {
            if (secret.length() >= DISTINCTIVE) {
                clean = clean.replace(secret, MASK)
                        .replace(PercentEncoding.STRICT.encode(secret), MASK)
                        .replace(PercentEncoding.FORM_FIELD.encode(secret), MASK);
            } else if (clean.contains(secret)) {
                clean = clean.replaceAll("(?<![\\p{L}\\p{N}])" + Pattern.quote(secret) + "(?![\\p{L}\\p{N}])", MASK);
            }
        }
        return clean;
    }

    /** A copy with {@link #MASK} for each secret. */
    public @Nullable Object redact(@Nullable Object value, SecretPlaces mask) {
        return replace(value, mask, MASK);
    }

    /** A copy in which a secret text is {@link #MASK} and any other secret is left out, so that it still fits its type. */
    public @Nullable Object redactKeepingTypes(@Nullable Object value, SecretPlaces mask) {
        return replace(value, mask, Values.ABSENT);
    }

    private @Nullable Object replace(@Nullable Object value, SecretPlaces mask, Object other) {
        if (masking && mask.isSecret() && value != Values.ABSENT) {
            return value == null ? null : value instanceof String ? MASK : other;
        }
        if (value instanceof String text) {
            return scrub(text);
        }
        Object copy = TreeChildren.map(value, (key, child) -> replace(child, mask.child(key), other));
        if (copy instanceof Dict dict && !texts.isEmpty()) {
            Map<String, @Nullable Object> renamed = new LinkedHashMap<>();
            dict.forEach((key, child) -> renamed.put(scrub(key), child));
            return Dict.from(renamed);
        }
        return copy;
    }
}
