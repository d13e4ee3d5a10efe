package io.quarkiverse.cerebral.runtime.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RetryPolicyTest {

    private final RetryPolicy retry = new RetryPolicy(100, 200, 30_000);

    private static RawResponse unavailable(String retryAfter) {
        return new RawResponse(503, Map.of("Retry-After", List.of(retryAfter)), RawResponse.NO_BYTES, null);
    }

    private List<Long> waits(int retriesMade, RawResponse reply) {
        return LongStream.range(0, 200)
                .mapToObj(i -> retry.waitAfter("GET", retriesMade, reply))
                .toList();
    }

    @Test
    void theWaitDoublesUpToItsLimitAndVaries() {
        assertThat(waits(0, null)).allMatch(wait -> wait >= 100 && wait <= 200);
        assertThat(waits(3, null)).allMatch(wait -> wait >= 800 && wait <= 1600);
        assertThat(waits(99, null)).allMatch(wait -> wait >= 15_000 && wait <= 30_000);
        assertThat(waits(3, null).stream().distinct()).hasSizeGreaterThan(50);
        assertThat(waits(100, null)).containsOnly(RetryPolicy.NEVER);
    }

    @Test
    void retryAfterIsTheLeastWaitAndTooLongAWaitGivesUp() {
        assertThat(waits(0, unavailable("7"))).allMatch(wait -> wait >= 7000 && wait <= 7100);
        assertThat(waits(0, unavailable("31"))).containsOnly(RetryPolicy.NEVER);
        assertThat(waits(0, unavailable("9".repeat(30)))).containsOnly(RetryPolicy.NEVER);
    }

    @Test
    void retryAfterMayBeADate() {
        Instant now = Instant.parse("2024-03-05T10:00:00Z");

        assertThat(RetryPolicy.askedFor("Tue, 05 Mar 2024 10:00:09 GMT", now)).isEqualTo(9000);
        assertThat(RetryPolicy.askedFor("Tue, 05 Mar 2024 09:00:00 GMT", now)).isZero();
        assertThat(RetryPolicy.askedFor("soon", now)).isZero();
    }
}
