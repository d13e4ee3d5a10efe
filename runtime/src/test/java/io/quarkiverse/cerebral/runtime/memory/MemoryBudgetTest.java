package io.quarkiverse.cerebral.runtime.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {

    private static final long MB = 1 << 20;
    private static final Vertx VERTX = Vertx.vertx();

    private final Context context = VERTX.getOrCreateContext();
    private final MemoryBudget budget = new MemoryBudget(64 * MB, Duration.ofMinutes(5), 256 * MB);

    @AfterAll
    static void stop() {
        VERTX.close();
    }

    private MemoryBudget.Lease holding(long megabytes) {
        MemoryBudget.Lease lease = budget.lease(context);
        assertThat(lease.claim(megabytes * MB).succeeded()).isTrue();
        return lease;
    }

    @Test
    void aLargeBodyWaitsForRoomWhileSmallOnesPass() {
        MemoryBudget.Lease first = holding(100);
        Future<Void> second = budget.lease(context).claim(30 * MB);
        holding(1).close();
        assertThat(budget.used()).isEqualTo(100 * MB);

        first.close();

        await().until(second::succeeded);
        assertThat(budget.used()).isEqualTo(30 * MB);
    }

    @Test
    void halfReadBodiesDoNotWaitForEachOtherForEver() {
        List<MemoryBudget.Lease> leases = List.of(holding(20), holding(20), holding(20));
        List<Future<Void>> claims =
                leases.stream().map(lease -> lease.claim(90 * MB)).toList();

        await().until(claims.get(0)::succeeded);
        assertThat(budget.used()).isEqualTo(130 * MB);
    }

    @Test
    void aRefusalNamesTheLimitAndGivesTheRoomBack() {
        MemoryBudget impatient = new MemoryBudget(64 * MB, Duration.ZERO, 256 * MB);
        impatient.lease(context).claim(50 * MB);
        MemoryBudget.Lease late = impatient.lease(context);
        late.claim(10 * MB);

        Future<Void> refused = late.claim(20 * MB);

        await().until(refused::failed);
        assertThat(refused.cause()).hasMessageContaining("quarkus.cerebral.bodies.max-memory");
        assertThat(impatient.used()).isEqualTo(50 * MB);
        assertThat(budget.lease(context).claim(200 * MB).cause()).hasMessageContaining("about 200 MB");
    }

    /** A timer would keep the request's context, and so the body, after the budget has given its room to the next. */
    @Test
    void aClosedLeaseLeavesNoTimer() {
        long before = VERTX.setTimer(60_000, id -> {});
        MemoryBudget.Lease lease = holding(50);
        assertThat(lease.closeSoon()).isTrue();
        long after = VERTX.setTimer(60_000, id -> {});

        lease.close();

        assertThat(LongStream.rangeClosed(before, after).filter(VERTX::cancelTimer))
                .containsExactly(before, after);
        assertThat(after - before).as("ids count up, so the lease had a timer").isGreaterThan(1);
    }

    @Test
    void onlyALargeBodyKeepsItsRoomAfterItWasHandedOn() {
        assertThat(holding(1).closeSoon()).isFalse();
        assertThat(budget.used()).isZero();

        assertThat(holding(50).closeSoon()).isTrue();
        await().atMost(Duration.ofMinutes(1)).until(() -> budget.used() == 0);
    }

    @Test
    void anyMixOfBodiesEndsAndOverdrawsByAtMostOneOfThem() throws Exception {
        Random random = new Random(1);
        AtomicLong peak = new AtomicLong();
        List<Future<Void>> bodies = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            MemoryBudget.Lease lease = budget.lease(context);
            long size = (long) Math.pow(2, 16 + 10 * random.nextDouble());
            Future<Void> read = Future.succeededFuture();
            for (int part = 8; part >= 1; part /= 2) {
                long claim = size / part;
                read = read.compose(granted -> lease.claim(claim))
                        .onSuccess(granted -> peak.accumulateAndGet(budget.used(), Math::max))
                        .compose(granted -> VERTX.timer(1));
            }
            bodies.add(read.andThen(done -> lease.close()));
        }

        Future.all(bodies).toCompletionStage().toCompletableFuture().get(1, TimeUnit.MINUTES);

        assertThat(peak.get()).isBetween(32 * MB, (64 + 64 + 32) * MB);
        assertThat(budget.used()).isZero();
    }

    @Test
    void manySmallValuesWeighMoreThanFewLargeOnes() {
        byte[] small = ("[" + "{\"a\":1},".repeat(10_000) + "0]").getBytes(UTF_8);
        byte[] large = ("[" + ("\"" + "{\\\",".repeat(200) + "\",").repeat(100) + "0]").getBytes(UTF_8);

        assertThat(BodyFootprint.ofJson(small)).isBetween(10L * small.length, 15L * small.length);
        assertThat(BodyFootprint.ofJson(large)).isBetween(2L * large.length, 3L * large.length);
    }
}
