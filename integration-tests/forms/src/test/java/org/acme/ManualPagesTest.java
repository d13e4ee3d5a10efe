package org.acme;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.TestPage;
import io.quarkus.test.common.http.TestHTTPResource;
import io.quarkus.test.junit.QuarkusTest;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import org.junit.jupiter.api.Test;

/** What the README and the manual say of this package, beyond the test that the tutorial shows. */
@QuarkusTest
class ManualPagesTest {

    @TestHTTPResource
    URI root;

    @Test
    void everybodySeesAVote() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage mine = TestPage.open(app, "/poll");
                TestPage other = TestPage.open(app.newVisitor(), "/poll")) {
            mine.click("[value=true]").click("[value=true]").click("[value=false]");

            assertThat(other.text("p")).isEqualTo("2 for tea, 1 for coffee");
        }
    }

    @Test
    void aTodoIsAddedAndFinished() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage page = TestPage.open(app, "/todos")) {
            page.fill("input", "Tea").submit("form").fill("input", "Jam").submit("form");
            page.click("li:first-child button");

            assertThat(page.texts("li")).containsExactly("Jam Done");
            assertThat(page.submit("form").errors()).containsEntry("title", "must not be blank");
        }
    }

    @Test
    void visitorsShareOnlyTheTotal() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage mine = TestPage.open(app, "/counter");
                TestPage other = TestPage.open(app.newVisitor(), "/counter")) {
            for (int click = 0; click < 5; click++) {
                mine.click("button");
            }

            assertThat(mine.texts("p, div")).containsExactly("Count: 5", "Everybody: 5", "You have reached 5!");
            assertThat(other.texts("p, div")).containsExactly("Count: 0", "Everybody: 5", "");
        }
    }

    @Test
    void aRefusedProposalKeepsWhatWasTyped() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage page = TestPage.open(app, "/talks")) {
            page.fill("[name=minutes]", "90").submit("form");

            assertThat(page.texts("small")).containsExactly("must not be blank", "must be less than or equal to 60");
            assertThat(page.attribute("[name=minutes]", "value")).isEqualTo("90");
        }
    }

    @Test
    void aClapCountsForItsVisitorToo() {
        try (CerebralTest app = CerebralTest.ofApplication();
                TestPage page = TestPage.open(app, "/talks")) {
            page.click("li:first-child a").click("button");

            assertThat(page.url()).isEqualTo("/talks/1");
            assertThat(page.text("#own")).isEqualTo("Your count: 1");
        }
    }

    @Test
    void aTalkThatDoesNotExistHasNoRoom() throws Exception {
        HttpRequest visit = HttpRequest.newBuilder(root.resolve("/talks/999")).build();
        HttpRequest clap = HttpRequest.newBuilder(root.resolve("/cerebral/signals/seat.clapped"))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString("{\"id\": 999}"))
                .build();
        HttpClient client = HttpClient.newHttpClient();

        assertThat(client.send(visit, BodyHandlers.discarding()).statusCode()).isEqualTo(404);
        assertThat(client.send(clap, BodyHandlers.discarding()).statusCode()).isEqualTo(404);
    }
}
