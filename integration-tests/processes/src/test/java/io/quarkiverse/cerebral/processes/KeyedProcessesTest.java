package io.quarkiverse.cerebral.processes;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkiverse.cerebral.support.TestRedis;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The instances of a keyed module on two processes, one of which is paused and then killed in the middle of a turn. */
class KeyedProcessesTest {

    private final HttpVisitor visitor = new HttpVisitor();

    @Test
    void everyAcknowledgedWriteIsThereOnceAndTheNodesReadersLeave(@TempDir Path folder) throws Exception {
        try (TestRedis redis = new TestRedis(folder);
                AppProcess steady = start(redis, folder);
                AppProcess failing = start(redis, folder);
                TestBrowser browser = new TestBrowser()) {
            Page ann = open(browser, steady.ready(), "ann");
            awaitText(ann, "#readers", "[ann]");
            Page kim = open(browser, failing.ready(), "kim");
            awaitText(ann, "#readers", "[ann][kim]");
            assertThat(visitor.signal(steady, "library.announced", "first")).isEqualTo(200);
            awaitText(kim, "#notices", "[first]");

            Writers writers = new Writers(visitor, List.of("library"), steady, failing);
            try (writers) {
                writers.awaitProgress(failing);
                CompletableFuture<Integer> paused = holdTheLease(failing, "paused");
                failing.process().pause();
                writers.awaitProgress(steady);
                awaitText(ann, "#readers", "[ann]");
                assertThat(visitor.signal(steady, "library.announced", "second"))
                        .isEqualTo(200);
                failing.process().resume();
                assertThat(paused.get()).isEqualTo(503);
                awaitText(ann, "#readers", "[ann][kim]");
                awaitText(kim, "#notices", "[first][second]");
                writers.awaitProgress(failing);

                CompletableFuture<Integer> killed = holdTheLease(failing, "killed");
                failing.process().close();
                assertThat(killed.get()).isEqualTo(HttpVisitor.UNANSWERED);
                writers.awaitProgress(steady);
                awaitText(ann, "#readers", "[ann]");
            }

            List<String> even = visitor.read(steady, "shelves/even");
            List<String> entries = new ArrayList<>(visitor.read(steady, "shelves/odd"));
            entries.addAll(even);
            assertThat(entries)
                    .doesNotHaveDuplicates()
                    .containsAll(writers.acknowledged("library"))
                    .doesNotContain("paused", "killed");
            awaitText(ann, "#count", String.valueOf(even.size()));
            awaitText(ann, "#notices", "[first][second]");
        }
    }

    private static AppProcess start(TestRedis redis, Path folder) {
        return new AppProcess(
                "redis",
                folder,
                "-Dquarkus.redis.hosts=" + redis.url(),
                "-Dquarkus.cerebral.redis.lease=2s",
                "-Dquarkus.cerebral.keyed.presence-timeout=3s");
    }

    private static Page open(TestBrowser browser, AppProcess node, String reader) {
        Page page = browser.newPage();
        page.navigate(node.url("/library/even?reader=" + reader));
        return page;
    }

    private static void awaitText(Page page, String selector, String text) {
        PlaywrightAssertions.assertThat(page.locator(selector))
                .hasText(text, new LocatorAssertions.HasTextOptions().setTimeout(60_000));
    }

    private CompletableFuture<Integer> holdTheLease(AppProcess node, String id) {
        CompletableFuture<Integer> status =
                CompletableFuture.supplyAsync(() -> visitor.signal(node, "library.announcedSlowly", id));
        node.awaitLog("In the turn of " + id);
        return status;
    }
}
