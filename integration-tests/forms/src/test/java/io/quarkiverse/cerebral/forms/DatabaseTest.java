package io.quarkiverse.cerebral.forms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.TestPage;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@QuarkusTest
class DatabaseTest {

    private static final Tag<String> LATEST = Tags.state(ReportsModule.NewsModule.News::latest);

    private final Logger log = Logger.getLogger("io.quarkiverse.cerebral");
    private final List<String> warnings = new CopyOnWriteArrayList<>();
    private final Handler collector = new Handler() {
        @Override
        public void publish(LogRecord record) {
            if (record.getLevel().intValue() == Level.WARNING.intValue()) {
                warnings.add(new org.jboss.logmanager.formatters.PatternFormatter("%s").format(record));
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @Inject
    Cerebral cerebral;

    @Inject
    State state;

    @Inject
    ReportsModule.Newsroom newsroom;

    @BeforeEach
    void listen() {
        ReportsModule.SESSIONS.clear();
        log.addHandler(collector);
    }

    @AfterEach
    void stopListening() {
        log.removeHandler(collector);
    }

    private static Set<Object> sessions() {
        Set<Object> distinct = Collections.newSetFromMap(new IdentityHashMap<>());
        distinct.addAll(ReportsModule.SESSIONS);
        return distinct;
    }

    private static void rolledBack(Runnable work) {
        QuarkusTransaction.begin();
        try {
            work.run();
        } finally {
            QuarkusTransaction.rollback();
        }
    }

    @Test
    void parallelReadsHaveASessionEach() {
        cerebral.run("reports.gathered").await().atMost(Duration.ofMinutes(1));
        assertThat(sessions()).hasSize(3);
    }

    @Test
    void readsInARowShareOne() {
        cerebral.run("reports.listed").await().atMost(Duration.ofMinutes(1));
        assertThat(ReportsModule.SESSIONS).hasSize(2);
        assertThat(sessions()).hasSize(1);
    }

    @Test
    void theKitRefusesTheDatabaseWhereProductionWould() {
        try (CerebralTest test = CerebralTest.ofApplication()) {
            assertThat(test.run("reports.listed").props()).containsKey("count");
            assertThatThrownBy(() -> test.run("reports.hasty"))
                    .hasStackTraceContaining("blocking operation on a IO thread");
            assertThatThrownBy(() -> TestPage.open(test, "/reports/census"))
                    .hasStackTraceContaining("blocking operation on a IO thread");
        }
        assertThat(warnings)
                .anySatisfy(warning -> assertThat(warning).contains("reports.hasty", "runs on the event loop"))
                .anySatisfy(warning -> assertThat(warning).contains("A view", "a step of its own"));
    }

    @Test
    void aScheduledJobFillsSharedState() {
        await().atMost(Duration.ofMinutes(1))
                .until(() -> state.get(Tags.state(StatisticsModule.Statistics::articles)) != null);
    }

    @Test
    void aRollbackAfterASendOrAWriteIsReported() {
        rolledBack(() -> cerebral.send("news.published", Map.of("title", "Too soon")));
        rolledBack(() -> state.set(LATEST, "Sooner still"));
        assertThat(warnings).hasSize(2).allMatch(warning -> warning.startsWith("A transaction was rolled back"));
        assertThat(warnings.get(0)).contains("news.published", "AFTER_SUCCESS");
        assertThat(warnings.get(1)).contains("set(");
    }

    @Test
    void anObserverActsOnlyAfterTheCommit() {
        state.set(LATEST, "Nothing");
        rolledBack(() -> newsroom.publish(article("Withdrawn")));
        assertThat(state.get(LATEST)).isEqualTo("Nothing");

        newsroom.publish(article("Confirmed"));
        assertThat(state.get(LATEST)).isEqualTo("Confirmed");
        assertThat(warnings).isEmpty();
    }

    private static Article article(String title) {
        Article article = new Article();
        article.title = title;
        return article;
    }
}
