package io.quarkiverse.cerebral.runtime.client;

import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** Decides whether a failed request is sent again, and when. */
record RetryPolicy(int retries, long delayMillis, long maxDelayMillis) {

    static final long NEVER = -1;

    private static final Set<String> IDEMPOTENT = Set.of("GET", "HEAD", "PUT", "DELETE", "OPTIONS", "TRACE");
    private static final Set<Integer> PASSING = Set.of(408, 429, 502, 503, 504);

    RetryPolicy withRetries(int count) {
        return new RetryPolicy(count, delayMillis, maxDelayMillis);
    }

    /**
     * The milliseconds to wait before the next attempt, or {@link #NEVER}.
     *
     * @param reply null when the connection failed
     */
    long waitAfter(String method, int retriesMade, @Nullable RawResponse reply) {
        if (retriesMade >= retries
                || !IDEMPOTENT.contains(method)
                || (reply != null && !PASSING.contains(reply.status()))) {
            return NEVER;
        }
        long asked = reply == null ? 0 : askedFor(reply.header("Retry-After"), Instant.now());
        if (asked > maxDelayMillis) {
            return NEVER;
        }
        long ceiling = (long) Math.min((double) maxDelayMillis, Math.scalb((double) delayMillis, retriesMade));
        // Callers that failed together must not come back together, even when they were all given one time.
        long jitter = ThreadLocalRandom.current().nextLong(ceiling / 2 + 1);
        return Math.max(asked, ceiling - ceiling / 2) + jitter;
    }

    /** Reads Retry-After, which is seconds or a date, as milliseconds. Anything else asks for nothing. */
    static long askedFor(@Nullable String header, Instant now) {
        if (header == null) {
            return 0;
        }
        String value = header.strip();
        if (value.matches("[0-9]+")) {
            return value.length() > 12 ? Long.MAX_VALUE : Long.parseLong(value) * 1000;
        }
        try {
            ZonedDateTime date = ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME);
            return Math.max(0, Duration.between(now, date.toInstant()).toMillis());
        } catch (DateTimeParseException e) {
            return 0;
        }
    }
}
