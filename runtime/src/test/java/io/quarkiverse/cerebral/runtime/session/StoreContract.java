package io.quarkiverse.cerebral.runtime.session;

import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.runtime.session.TestVisitor.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.scope.Limits;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every store promises. Requests go to the nodes {@code a} and {@code b}, which are one node for the memory store. */
@Timeout(120)
public abstract class StoreContract {

    public static final SessionLimits ROOMY = new SessionLimits(10_000, 1 << 28, 600_000, 300_000);

    protected final Shop shop = new Shop();
    protected final TestVisitor ann = new TestVisitor();
    protected final TestVisitor kim = new TestVisitor();
    protected Sessions a;
    protected Sessions b;

    /** One node, or two that share their state. */
    protected abstract List<Sessions> startNodes(Supplier<EngineBuilder> engine, SessionLimits limits);

    /** How many sessions are stored. Asking must not keep any alive. */
    protected abstract long storedSessions();

    protected final void start() {
        start(ROOMY, Limits.DEFAULT);
    }

    protected final void start(SessionLimits sessions, Limits limits) {
        List<Sessions> nodes = startNodes(
                () -> Engine.builder().root(shop.root()).limits(limits).failures((run, error, handled) -> {}),
                sessions);
        a = nodes.get(0);
        b = nodes.get(nodes.size() - 1);
    }

    @AfterEach
    void stop() {
        shop.go.complete(null);
        a.close();
        b.close();
    }

    public static void await(Callable<Boolean> condition) {
        Awaitility.await().atMost(PATIENCE).pollInterval(Duration.ofMillis(5)).until(condition);
    }

    @Test
    void aSessionIsStoredOnlyOnceWritten() {
        start();
        ann.post(a, "cart.opened");
        ann.post(a, "stock.counted");
        assertThat(ann.get(a, "cart.count")).isEqualTo(0L);
        assertThat(ann.cookie).isNull();
        await(() -> storedSessions() == 0 && a.residentCount() == 0);

        ann.post(a, "cart.counted");
        assertThat(storedSessions()).isOne();
        assertThat(ann.get(b, "cart.count")).isEqualTo(1L);
        assertThat(kim.get(b, "cart.count")).isEqualTo(0L);
    }

    @Test
    void anInventedIdIsNeverAdopted() {
        start();
        ann.post(a, "cart.counted");
        String id = ann.cookie.substring(0, ann.cookie.indexOf('.'));
        for (String invented : List.of("mine", "", ".", id, id + ".", id + ".AAAA", "x" + ann.cookie)) {
            kim.cookie = invented;
            kim.post(b, "cart.counted");
            assertThat(kim.cookie).isNotEqualTo(invented).doesNotContain(id).hasSameSizeAs(ann.cookie);
            assertThat(kim.get(a, "cart.count")).isEqualTo(1L);
        }
        assertThat(ann.get(a, "cart.count")).isEqualTo(1L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cart", "stock"})
    void turnsNeverOverlapAndNoActionRunsTwice(String module) throws Exception {
        start();
        ann.post(a, "cart.added", Map.of("line", 1));
        ExecutorService threads = Executors.newFixedThreadPool(8);
        List<Future<?>> done = new ArrayList<>();
        for (int i = 0; i < 400; i++) {
            Sessions node = i % 2 == 0 ? a : b;
            done.add(threads.submit(() -> {
                ann.post(node, module + ".counted");
                Map<?, ?> seen = (Map<?, ?>) ann.get(node, module);
                assertThat(seen.get("twin")).isEqualTo(seen.get("count"));
            }));
        }
        threads.shutdown();
        for (Future<?> one : done) {
            one.get();
        }
        assertThat(ann.get(a, module + ".count")).isEqualTo(400L);
        assertThat(shop.counts).hasValue(400);
        assertThat(shop.reactions).hasValue(400);
    }

    @ParameterizedTest
    @ValueSource(strings = {"cart", "stock"})
    void aRequestSeesEveryWriteAcknowledgedBeforeIt(String module) {
        start();
        for (long i = 1; i <= 50; i++) {
            ann.post(i % 3 == 0 ? a : b, module + ".counted");
            assertThat(ann.get(i % 3 == 0 ? b : a, module + ".count")).isEqualTo(i);
        }
    }

    @Test
    void codeOutsideHttpSeesTheApplicationAndKeepsNoSession() {
        start();
        ann.post(a, "stock.counted");
        App job = b.newApp(null);
        assertThat(job.state().get(state("stock.count"))).isEqualTo(1L);
        job.run("cart.counted", Map.of()).await().atMost(PATIENCE);
        assertThat(job.state().get(state("cart.count"))).isEqualTo(1L);
        job.close();
        assertThat(storedSessions()).isZero();
    }

    @Test
    void valuesComeBackExactly() {
        start();
        Map<String, Object> value = new LinkedHashMap<>();
        value.put("z", new BigDecimal("0.10"));
        value.put("a.b", Arrays.asList(1.0, 1L, null, BigInteger.TEN.pow(30), "日本 \ud83d\ude00 \ud800\0"));
        value.put("$decimal", "text");
        value.put("", Map.of());
        ann.post(a, "cart.counted");
        Object sent = ann.post(a, "cart.kept", Map.of("value", value)).props().get("value");
        assertThat(Values.same(ann.get(b, "cart.value"), sent)).isTrue();
    }

    @Test
    void anErrorKeepsTheWritesBeforeIt() {
        start();
        assertThatThrownBy(() -> ann.post(a, "cart.failed")).hasMessage("no");
        assertThat(ann.get(b, "cart.count")).isEqualTo(1L);
    }

    @Test
    void aTurnThatOutgrowsTheSessionIsUndoneWhole() {
        start(ROOMY, new Limits(100, 1000, Duration.ZERO, 100, 100, 100));
        ann.post(a, "cart.kept", Map.of("value", "small"));
        assertThatThrownBy(() -> ann.post(b, "cart.kept", Map.of("value", "x".repeat(1000))))
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("1000 bytes (quarkus.cerebral.limits.session-size)");
        assertThat(ann.get(a, "cart.count")).isEqualTo(1L);
        assertThat(ann.get(b, "cart.value")).isEqualTo("small");
    }

    @Test
    void signalsPastTheQueuesLimitAreRefusedAndTheRestRun() throws Exception {
        start(ROOMY, new Limits(3, 1000, Duration.ZERO, 100, 100, 100));
        CompletableFuture<Execution> first = CompletableFuture.supplyAsync(() -> ann.post(a, "stock.stalled"));
        shop.stopped.await();
        List<CompletableFuture<Execution>> queued = new ArrayList<>();
        for (int i = 0; i < 3; i++) {
            queued.add(kim.start(a, "stock.counted", Map.of()));
        }
        assertThatThrownBy(() -> kim.post(a, "stock.counted"))
                .hasMessageContaining("quarkus.cerebral.limits.queued-signals");
        shop.go.complete(null);
        first.get();
        queued.forEach(CompletableFuture::join);
        assertThat(ann.get(b, "stock.count")).isEqualTo(4L);
    }

    @Test
    void aSignalThatLastsTooLongEnds() {
        start(ROOMY, Limits.DEFAULT.withSignalDuration(Duration.ofMillis(50)));
        assertThatThrownBy(() -> ann.post(a, "stock.waited"))
                .hasMessageContaining("quarkus.cerebral.limits.signal-duration");
        shop.go.complete(null);
        assertThat(ann.get(b, "stock.count")).isEqualTo(0L);
    }

    @Test
    void aSignalThatWritesAfterTheAnswerStillHasItsVisitor() throws Exception {
        start();
        ann.request(a, app -> app.send("cart.waited", Map.of()));
        shop.stopped.await();
        shop.go.complete(null);
        await(() -> ann.get(b, "cart.count").equals(1L));
    }

    @ParameterizedTest
    @ValueSource(strings = {"cart", "stock"})
    void aPageFollowsChangesFromAnywhere(String module) {
        start();
        try (TestVisitor.Page page = ann.open(b, module + ".count")) {
            assertThat(b.pages()).isOne();
            for (long i = 1; i <= 5; i++) {
                ann.post(a, module + ".counted");
                Long expected = i;
                await(() -> expected.equals(page.shown));
            }
            assertThat(shop.reactions).hasValue(5);
        }
        assertThat(b.pages()).isZero();
    }

    @Test
    void endingASessionDropsItsStatePagesAndExecutions() throws Exception {
        start();
        ann.post(a, "cart.counted");
        kim.cookie = ann.cookie;
        TestVisitor.Page page = ann.open(b, "cart.count");
        CompletableFuture<Execution> waiting = ann.start(b, "cart.waited", Map.of());
        shop.stopped.await();

        ann.post(a, "cart.left");

        assertThat(ann.cookie).isNull();
        await(() -> page.ended && storedSessions() == 0);
        assertThatThrownBy(waiting::join).hasStackTraceContaining(CancellationException.class.getName());
        assertThat(kim.get(b, "cart.count")).isEqualTo(0L);
        ann.post(a, "cart.counted");
        assertThat(ann.cookie).isNotEqualTo(kim.cookie);
    }

    @Test
    void signingInKeepsTheVisitorsStateFromWhoeverElseHasTheCookie() {
        start();
        ann.post(a, "cart.counted");
        kim.cookie = ann.cookie;
        TestVisitor.Page planted = kim.open(a, "cart.count");

        ann.user = "ann";
        ann.post(b, "cart.counted");

        assertThat(ann.get(a, "cart.count")).isEqualTo(2L);
        await(() -> planted.ended);
        assertThat(planted.shown).isNotEqualTo(2L);
        assertThat(kim.get(a, "cart.count")).isEqualTo(0L);
        kim.cookie = ann.cookie;
        assertThat(kim.get(b, "cart.count")).isEqualTo(0L);
        assertThat(ann.get(b, "cart.count")).isEqualTo(2L);
    }

    @Test
    void oneUsersStateNeverPassesToTheNext() {
        start();
        ann.user = "ann";
        ann.post(a, "cart.counted");
        TestVisitor.Page page = ann.open(a, "cart.count");
        ann.user = null;
        assertThat(ann.get(a, "cart.count")).isEqualTo(0L);
        ann.post(a, "cart.counted");

        ann.user = "bob";
        assertThat(ann.get(b, "cart.count")).isEqualTo(0L);
        await(() -> page.ended && storedSessions() == 0);
    }

    @Test
    void anIdleSessionExpiresUnlessAPageShowsIt() {
        start(new SessionLimits(100, 1 << 20, 2000, 100), Limits.DEFAULT);
        ann.post(a, "cart.counted");
        try (TestVisitor.Page page = ann.open(b, "cart.count")) {
            kim.post(a, "cart.counted");
            await(() -> storedSessions() < 2);
            assertThat(kim.get(a, "cart.count")).isEqualTo(0L);
            assertThat(ann.get(a, "cart.count")).isEqualTo(1L);
            assertThat(page.ended).isFalse();
        }
    }

    @Test
    void aFloodOfNewSessionsPushesOutNoActiveVisitor() {
        start(new SessionLimits(20, 1 << 20, 600_000, 300_000), Limits.DEFAULT);
        ann.post(a, "cart.counted");
        ann.get(b, "cart.count");
        for (int i = 0; i < 200; i++) {
            new TestVisitor().post(i % 2 == 0 ? a : b, "cart.counted");
        }
        kim.post(a, "cart.counted");
        await(() -> storedSessions() <= 20);
        assertThat(a.residentCount()).isLessThanOrEqualTo(20);
        assertThat(ann.get(a, "cart.count")).isEqualTo(1L);
        assertThat(kim.get(b, "cart.count")).isEqualTo(1L);
    }

    @Test
    void whenAllAreActiveANewSessionIsRefusedByName() {
        start(new SessionLimits(1, 1 << 20, 600_000, 300_000), Limits.DEFAULT);
        ann.post(a, "cart.counted");
        ann.get(a, "cart.count");
        assertThatThrownBy(() -> kim.post(a, "cart.counted"))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContaining("quarkus.cerebral.session.max-count");
        assertThat(kim.get(a, "cart.count")).isEqualTo(0L);
        kim.post(a, "cart.opened");
        ann.post(b, "cart.counted");
        assertThat(ann.get(a, "cart.count")).isEqualTo(2L);
    }

    @Test
    void anInactiveVisitorMakesRoom() {
        start(new SessionLimits(1, 1 << 20, 600_000, 20), Limits.DEFAULT);
        ann.post(a, "cart.counted");
        ann.get(a, "cart.count");
        Awaitility.await().atMost(PATIENCE).ignoreExceptions().until(() -> kim.post(a, "cart.counted") != null);
        await(() -> storedSessions() == 1);
        assertThat(kim.get(a, "cart.count")).isEqualTo(1L);
    }

    @Test
    void aStashedValueIsTakenOnceAndSignaturesHoldEverywhere() {
        start();
        a.oneTimeValues().put("key", "Zoë", PATIENCE).await().atMost(PATIENCE);
        assertThat(b.oneTimeValues().take("key").await().atMost(PATIENCE)).isEqualTo("Zoë");
        assertThat(a.oneTimeValues().take("key").await().atMost(PATIENCE)).isNull();
        assertThat(b.signer().verify("page", a.signer().sign("page", "7"))).isEqualTo("7");
        assertThat(b.signer().verify("session", a.signer().sign("page", "7"))).isNull();
    }
}
