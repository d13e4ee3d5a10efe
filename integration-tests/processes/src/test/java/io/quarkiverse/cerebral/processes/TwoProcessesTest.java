package io.quarkiverse.cerebral.processes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkiverse.cerebral.support.TestProxy;
import io.quarkiverse.cerebral.support.TestRedis;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Two processes on one Redis that writes each command to disk before it answers. */
class TwoProcessesTest {

    @TempDir
    static Path folder;

    private static TestRedis redis;
    private static TestProxy firstProxy;
    private static TestProxy secondProxy;
    private static AppProcess first;
    private static AppProcess second;

    private final HttpVisitor visitor = new HttpVisitor();

    @BeforeAll
    static void start() {
        redis = new TestRedis(folder, "--appendonly", "yes", "--appendfsync", "always");
        firstProxy = new TestProxy(redis.port());
        secondProxy = new TestProxy(redis.port());
        first = startBehind(firstProxy);
        second = startBehind(secondProxy);
        first.ready();
        second.ready();
    }

    private static AppProcess startBehind(TestProxy proxy) {
        return new AppProcess(
                "redis",
                folder,
                "-Dquarkus.redis.hosts=redis://127.0.0.1:" + proxy.port(),
                "-Dquarkus.cerebral.redis.lease=2s",
                // Room for a long run of faults.
                "-Dquarkus.cerebral.limits.session-size=16M",
                "-Dquarkus.cerebral.limits.instance-size=16M");
    }

    @BeforeEach
    void awaitTheStore() {
        awaitHealth(first, 200);
        awaitHealth(second, 200);
    }

    private String awaitHealth(AppProcess node, int status) {
        return await().atMost(Duration.ofMinutes(1))
                .until(() -> visitor.get(node, "/q/health/group/cerebral"), reply -> reply.status() == status)
                .body();
    }

    @AfterAll
    static void stop() throws IOException {
        firstProxy.close();
        secondProxy.close();
        first.close();
        second.close();
        redis.close();
    }

    @Test
    void everyAcknowledgedWriteIsThereOnceAfterAKillAPauseAndARestartOfRedis() throws Exception {
        assertThat(visitor.signal(first, "notes.recorded", "first")).isEqualTo(200);
        Writers writers = new Writers(visitor, first, second);
        try (writers) {
            writers.awaitProgress(first);
            writers.awaitProgress(second);

            CompletableFuture<Integer> killed = holdTheLease(first, "killed");
            first.restart();
            assertThat(killed.get()).isEqualTo(HttpVisitor.UNANSWERED);
            writers.awaitProgress(second);
            writers.awaitProgress(first);

            CompletableFuture<Integer> paused = holdTheLease(second, "paused");
            second.process().pause();
            writers.awaitProgress(first);
            second.process().resume();
            assertThat(paused.get()).isEqualTo(503);
            writers.awaitProgress(second);

            redis.process().pause();
            assertThat(visitor.signal(first, "ledger.recorded", "unheard")).isEqualTo(503);
            assertThat(visitor.get(first, "/ping").body()).contains("pong");
            redis.restart();
            writers.awaitProgress(first);
            writers.awaitProgress(second);
        }

        for (String book : Writers.BOOKS) {
            List<String> entries = visitor.read(first, book);
            assertThat(new HashSet<>(entries))
                    .hasSameSizeAs(entries)
                    .containsAll(writers.acknowledged(book))
                    .doesNotContain("killed", "paused", "unheard");
            assertThat(writers.acknowledged(book)).hasSizeGreaterThan(50);
            assertThat(visitor.read(second, book)).isEqualTo(entries);
        }
    }

    /** For a long run: -Dfaults.count=200 -Dfaults.seed=N. The seed fixes the faults, though not what they interrupt. */
    @Test
    void everyAcknowledgedWriteIsThereOnceAfterRandomFaults() throws Exception {
        assertThat(visitor.signal(first, "notes.recorded", "first")).isEqualTo(200);
        RandomFaults faults = new RandomFaults(
                Long.getLong("faults.seed", 20), redis, List.of(first, second), List.of(firstProxy, secondProxy));
        List<String> books = List.of("ledger", "notes", "library");
        Writers writers = new Writers(visitor, books, first, second);
        try (writers) {
            for (int i = 0; i < Integer.getInteger("faults.count", 4); i += 2) {
                faults.strike(2);
                writers.awaitProgress(first);
                writers.awaitProgress(second);
            }
        }

        for (String book : books) {
            List<String> entries = entriesOf(first, book);
            Set<String> distinct = new HashSet<>(entries);
            assertThat(distinct).as("%s after %s", book, faults).hasSameSizeAs(entries);
            assertThat(writers.acknowledged(book))
                    .as("%s after %s", book, faults)
                    .isNotEmpty()
                    .allMatch(distinct::contains);
            assertThat(entriesOf(second, book)).isEqualTo(entries);
        }
        assertThat(visitor.signal(second, "notes.recorded", "last")).isEqualTo(200);
        System.out.printf(
                "%d writes were acknowledged during %s%n",
                books.stream()
                        .mapToInt(book -> writers.acknowledged(book).size())
                        .sum(),
                faults);
    }

    /** The library's entries lie in two instances. */
    private List<String> entriesOf(AppProcess node, String book) {
        return (book.equals("library") ? Stream.of("shelves/even", "shelves/odd") : Stream.of(book))
                .flatMap(part -> visitor.read(node, part).stream())
                .toList();
    }

    @Test
    void aFilterReadsWhatTheOtherNodeWroteWhicheverResourceFollows() {
        assertThat(visitor.signal(first, "notes.recorded", "first")).isEqualTo(200);

        assertThat(visitor.get(second, "/greeting?notes").body()).isEqualTo("1");
    }

    @Test
    void theHealthCheckTellsWhatTheStoreCanDoOnItsNode() {
        assertThat(awaitHealth(first, 200)).contains("Cerebral Redis store", "\"writes\": \"ok\"");

        firstProxy.silence();
        assertThat(awaitHealth(first, 503)).contains("did not answer within 2000 ms");
        assertThat(visitor.get(first, "/q/health/well").status()).isEqualTo(503);
        assertThat(visitor.get(first, "/q/health/ready").status()).isEqualTo(200);
        awaitHealth(second, 200);
        firstProxy.serve();
        awaitHealth(first, 200);

        redis.configure("maxmemory", "1");
        try {
            assertThat(awaitHealth(first, 503)).contains("\"reads\": \"ok\"", "OOM command not allowed");
        } finally {
            redis.configure("maxmemory", "0");
        }
    }

    private CompletableFuture<Integer> holdTheLease(AppProcess node, String id) {
        CompletableFuture<Integer> status =
                CompletableFuture.supplyAsync(() -> visitor.signal(node, "ledger.recordedSlowly", id));
        node.awaitLog("In the turn of " + id);
        return status;
    }

    @Test
    void aSignalFinishesWithinTheGracePeriod() {
        assertThat(visitor.signal(first, "ledger.promised", "promise")).isEqualTo(200);
        first.process().terminate();
        first.process().awaitExit();

        assertThat(visitor.read(second, "ledger")).containsOnlyOnce("promise");
        assertThat(first.process().output()).doesNotContain("Cancelling");
        first.restart();
    }

    @Test
    void aPageFollowsTheOtherNodeAndOutlivesItsOwnWithWhatWasTyped() {
        try (TestBrowser browser = new TestBrowser()) {
            Page page = browser.newPage();
            page.navigate(first.url("/desk"));
            page.waitForSelector("html.cerebral-connected");
            int entries = visitor.read(second, "ledger").size();
            assertThat(visitor.signal(second, "ledger.recorded", "from afar")).isEqualTo(200);
            PlaywrightAssertions.assertThat(page.locator("#ledger")).hasText(String.valueOf(entries + 1));

            page.fill("[name=id]", "half");
            page.locator("textarea").pressSequentially("a thought");
            page.evaluate("window.sameDocument = true");
            first.process().close();
            page.waitForSelector("html.cerebral-offline");
            assertThat(visitor.signal(second, "ledger.recorded", "meanwhile")).isEqualTo(200);
            first.restart();

            PlaywrightAssertions.assertThat(page.locator("#ledger")).hasText(String.valueOf(entries + 2));
            PlaywrightAssertions.assertThat(page.locator("textarea")).hasValue("a thought");
            PlaywrightAssertions.assertThat(page.locator("textarea")).isFocused();
            page.click("button");
            PlaywrightAssertions.assertThat(page.locator("#notes")).hasText("[half]");
            assertThat(page.evaluate("window.sameDocument")).isEqualTo(true);
        }
    }
}
