package io.quarkiverse.cerebral.forms;

import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.forms.ArticleModule.Named;
import io.quarkiverse.cerebral.forms.ArticleModule.Repriced;
import io.quarkiverse.cerebral.forms.ArticleModule.Shown;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduler;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.event.TransactionPhase;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Pages that follow a row of the database, as docs/keyed-modules.md shows it. */
@QuarkusTest
class ArticleChangesTest {

    @Singleton
    static class Announcer {
        @Inject
        Cerebral cerebral;

        // tag::observer[]
        void announce(@Observes(during = TransactionPhase.AFTER_SUCCESS) Repriced repriced) {
            cerebral.send("articleChanges.announced", new Named(repriced.title()));
        }
        // end::observer[]
    }

    @Inject
    Event<Repriced> events;

    @Inject
    ArticleModule articles;

    @Inject
    Scheduler scheduler;

    @Inject
    Cerebral cerebral;

    @TestHTTPResource
    URI server;

    @BeforeEach
    void publish() {
        QuarkusTransaction.requiringNew().run(() -> {
            for (String title : List.of("Tea", "Jam")) {
                Article article = new Article();
                article.title = title;
                article.price = BigDecimal.ONE;
                article.persist();
            }
        });
    }

    @AfterEach
    void withdraw() {
        QuarkusTransaction.requiringNew().run(() -> Article.delete("title in ?1", List.of("Tea", "Jam")));
    }

    @Test
    void aSignalRefreshesOnlyThePagesOfItsRow() {
        try (CerebralTest ann = CerebralTest.ofApplication()) {
            CerebralTest kim = ann.newVisitor().visit("/article/Tea");
            CerebralTest zoe = ann.newVisitor().visit("/article/Jam");
            articles.save(new Repriced("Jam", BigDecimal.TEN));

            ann.run("article.repriced", new Repriced("Tea", BigDecimal.TEN));

            assertThat(kim.get(state(Shown::summary)).price()).isEqualByComparingTo("10");
            assertThat(zoe.get(state(Shown::summary)).price()).isEqualByComparingTo("1");
        }
    }

    @Test
    void anObserverAndAScheduledJobRefreshALivePage() {
        try (TestBrowser browser = new TestBrowser()) {
            Page page = browser.newPage();
            page.navigate(server.resolve("/article/Tea").toString());

            Repriced repriced = new Repriced("Tea", new BigDecimal("2.50"));
            QuarkusTransaction.requiringNew().run(() -> {
                articles.save(repriced);
                events.fire(repriced);
            });
            PlaywrightAssertions.assertThat(page.locator("#price")).hasText("2.50");

            articles.save(new Repriced("Tea", new BigDecimal("3.75")));
            scheduler
                    .newJob("announcer")
                    .setInterval("1h")
                    .setTask(due -> cerebral.run("articleChanges.announced", new Named("Tea"))
                            .await()
                            .atMost(Duration.ofMinutes(1)))
                    .schedule();
            try {
                PlaywrightAssertions.assertThat(page.locator("#price")).hasText("3.75");
            } finally {
                scheduler.unscheduleJob("announcer");
            }
        }
    }
}
