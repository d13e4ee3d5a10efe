package conduit;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;

import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkiverse.cerebral.support.TestPostgres;
import io.quarkiverse.cerebral.support.TestProcess;
import io.quarkiverse.cerebral.support.TestRedis;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts the production build twice, on one PostgreSQL and one Redis. What is done on one node shows on the other. */
class TwoNodesIT {

    @TempDir
    Path folder;

    @Test
    void pagesFollowWhatHappensOnTheOtherNode() throws Exception {
        URI east = URI.create("http://127.0.0.1:" + TestProcess.freePort());
        URI west = URI.create("http://127.0.0.1:" + TestProcess.freePort());
        try (TestPostgres postgres = new TestPostgres(folder);
                TestRedis redis = new TestRedis(folder);
                TestProcess eastNode = node(east, postgres, redis);
                TestProcess westNode = node(west, postgres, redis);
                TestBrowser browser = new TestBrowser()) {
            Tab author = Tab.ofNewVisitor(browser, east, true);
            Tab reader = Tab.ofNewVisitor(browser, west, true);
            Tab guest = Tab.ofNewVisitor(browser, west, true);
            eastNode.await(() -> eastNode.output().contains("Listening on"));
            westNode.await(() -> westNode.output().contains("Listening on"));

            String article = author.register("author").publish("Two nodes", "redis");
            Tab authorsOtherTab = author.another(west).open("/settings");

            // Readers see each other.
            guest.open("/?tag=redis").click("text=Two nodes");
            author.shows(".readers", "Also reading: 1 guest");
            reader.register("reader").open(article).shows(".readers", "Also reading: author 1 guest");
            guest.shows(".readers", "Also reading: author reader");

            // Comments and favourites reach them, each as that reader sees them, and spare what they are typing.
            author.page.fill("[name=text]", "Half a thought");
            reader.submit("text", "Hello from the west").shows(".comment button", "Delete");
            author.shows(".comment p", "Hello from the west").shows(".comment button");
            reader.click(".favourite").shows(".favourite[aria-pressed=true]", "1");
            author.shows(".favourite[aria-pressed=false]", "1").holds("text", "Half a thought");
            reader.click(".follow");

            // The author is told in each tab, until one of them dismisses it.
            String[] notices = {"reader follows you", "reader likes Two nodes", "reader commented on Two nodes"};
            author.shows(".notices li", notices);
            authorsOtherTab.shows(".notices li", notices).click(".notices button");
            author.shows(".notices li");

            guest.click(".brand");
            author.shows(".readers", "Also reading: reader");
            reader.another(east).open("/?following=true").shows(".preview h2", "Two nodes");

            author.click("text=Edit").holds("title", "Two nodes").submit("title", "Both nodes");
            reader.shows("h1", "Both nodes");
            assertThat(reader.page).hasTitle("Both nodes · Conduit");

            author.click(".actions >> text=Delete").shows(".flash", "Deleted.");
            reader.shows(".flash", "The author has deleted that article.").shows(".empty", "No articles here yet.");

            authorsOtherTab.click("text=Sign out");
            author.shows(".top nav a", "Sign in", "Sign up");

            then(eastNode.output() + westNode.output()).doesNotContain(" ERROR ");
        }
    }

    private TestProcess node(URI address, TestPostgres postgres, TestRedis redis) {
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx256m",
                "-Dquarkus.http.host=" + address.getHost(),
                "-Dquarkus.http.port=" + address.getPort(),
                "-Dquarkus.datasource.jdbc.url=" + postgres.jdbcUrl(),
                "-Dquarkus.datasource.username=" + TestPostgres.USER,
                "-Dquarkus.redis.hosts=" + redis.url(),
                "-Dquarkus.http.auth.session.encryption-key=the-same-on-both-nodes-of-this-test",
                "-jar",
                "target/quarkus-app/quarkus-run.jar");
        return new TestProcess(command, folder.resolve("node-" + address.getPort() + ".log"));
    }
}
