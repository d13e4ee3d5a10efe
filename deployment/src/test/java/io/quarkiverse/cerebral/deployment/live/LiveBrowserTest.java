package io.quarkiverse.cerebral.deployment.live;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.deployment.live.app.Probe;
import io.quarkiverse.cerebral.support.TestBrowser;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.test.common.http.TestHTTPResource;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A real browser, 300 ms away from the server, under a strict content security policy. */
class LiveBrowserTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = new QuarkusUnitTest().withApplicationRoot(jar -> LiveApp.addTo(jar, ""));

    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final TestBrowser BROWSER = new TestBrowser();

    @TestHTTPResource
    URI server;

    @Inject
    Probe probe;

    @Inject
    Cerebral cerebral;

    private final List<String> scriptErrors = new ArrayList<>();
    private SlowNetwork network;
    private Page page;

    @BeforeEach
    void start() {
        probe.reset();
        network = new SlowNetwork(server.getPort());
        page = BROWSER.newPage();
        page.onPageError(scriptErrors::add);
        page.onConsoleMessage(message -> {
            if (message.text().contains("Content Security Policy")) {
                scriptErrors.add(message.text());
            }
        });
    }

    @AfterEach
    void stop() throws IOException {
        BROWSER.closeVisitors();
        network.close();
        then(scriptErrors).isEmpty();
    }

    @AfterAll
    static void closeBrowser() {
        BROWSER.close();
    }

    @Test
    void typingLosesNothingAndKeepsTheCaret() {
        open("/desk");
        for (String selector : List.of(".name", "textarea")) {
            Locator field = page.locator(selector);
            field.pressSequentially("[]");
            field.press("ArrowLeft");
            // Slower than the answers come, and faster than each makes its round trip.
            field.pressSequentially("1234", new Locator.PressSequentiallyOptions().setDelay(130));
            settled();
            assertThat(field).hasValue("[1234]");
            assertThat(field).isFocused();
            then(field.evaluate("field => field.selectionStart")).isEqualTo(5);
        }
        assertThat(page.locator("#echo")).hasText("[1234]|[1234]|");
        then(probe.notes()).as("the page took over its request").containsExactly("opened");
    }

    @Test
    void aReformattedValueAppearsOnLeavingTheField() {
        open("/desk");
        Locator price = page.locator(".price");
        price.pressSequentially("5");
        assertThat(page.locator("#echo")).hasText("||5.00");
        assertThat(price).hasValue("5");
        price.press("Tab");
        assertThat(price).hasValue("5.00");

        // This time the server's HTML does not change at all, and the user leaves before it answers.
        price.fill("5.001");
        price.press("Tab");
        assertThat(price).hasValue("5.00");
    }

    @Test
    void focusAndTextStayWhileTheNeighbourhoodChanges() {
        open("/desk");
        Locator field = page.locator("[name=neighbour]");
        field.pressSequentially("half a thou");
        network.takeAnswers();
        for (int i = 0; i < 2; i++) {
            int ticks = Integer.parseInt(page.textContent("#ticks"));
            cerebral.run("board.ticked").await().atMost(PATIENCE);
            assertThat(page.locator("#ticks")).hasText(String.valueOf(ticks + 1));
            assertThat(field).isFocused();
            assertThat(field).hasValue("half a thou");
        }
        then(network.takeAnswers()).contains("neighbour").doesNotContain("textarea", "<title>", "remark");

        Locator remark = page.locator("tr:has-text('one') input");
        remark.pressSequentially("mine");
        page.dispatchEvent("#reverse", "click");
        assertThat(page.locator("th")).hasText(new String[] {"two", "one"});
        assertThat(remark).hasValue("mine");
        assertThat(remark).isFocused();

        page.click("#edit");
        assertThat(page.locator("#editor")).isFocused();
        assertThat(page.locator("#widget")).hasText("false");
    }

    @Test
    void eachStepOfTheHistoryIsRestored() {
        open("/shelves");
        for (String colour : List.of("red", "blue")) {
            page.selectOption("#colour", colour);
            assertThat(page).hasURL(network.url("/shelves?colour=" + colour));
        }
        page.goBack();
        assertThat(page.locator("h1")).hasText("red");
        assertThat(page.locator("#colour")).hasValue("red");

        page.click("#to-static");
        assertThat(page.locator("h1")).hasText("Elsewhere");
        page.goBack();
        assertThat(page.locator("h1")).hasText("red");
        page.click("#add");
        assertThat(page.locator("#basket")).hasText("1");

        page.goBack();
        assertThat(page.locator("h1")).hasText("any");
        assertThat(page.locator("#colour")).hasValue("any");
    }

    @Test
    void linksAndFormsChangeViewAndTitleWithoutALoad() {
        open("/desk");
        page.evaluate("window.sameDocument = true");
        page.click("#to-old");
        assertThat(page).hasTitle("Shelf old-tea");
        assertThat(page).hasURL(network.url("/shelf/old-tea"));
        page.goBack();
        assertThat(page).hasTitle("Desk");

        page.click("#to-shelves");
        page.fill("#by-form", "blue");
        page.press("#by-form", "Enter");
        assertThat(page.locator("h1")).hasText("blue");
        assertThat(page).hasURL(network.url("/shelves?colour=blue"));
        then(page.evaluate("window.sameDocument")).isEqualTo(true);

        page.click("#sneak");
        assertThat(page).hasURL(network.url("/elsewhere.html?login"));
        then(probe.notes()).doesNotContain("administered");
    }

    @Test
    void eventsStartInOrderAndOnceThoughTheyAreSentAgain() {
        open("/desk");
        network.loseAnswers();
        page.evaluate("['slow-a', 'slow-b', 'add'].forEach(id => document.getElementById(id).click())");
        await().atMost(PATIENCE).until(() -> probe.notes().contains("added"));
        network.cut();
        assertThat(page.locator("html")).hasClass("cerebral-offline");
        page.click("#props");
        network.mend();

        assertThat(page.locator("#heard")).hasText("{itemId=7}");
        assertThat(page.locator("#basket")).hasText("1");
        assertThat(page.locator("#slow-a")).hasClass("cerebral-pending");
        probe.release();
        settled();
        then(probe.notes()).containsExactly("opened", "slow a", "slow b", "added", "{itemId=7}");
    }

    @Test
    void attributesSendTheirProps() {
        open("/desk");
        page.click("#props b");
        page.dblclick("#twice");
        page.fill("#keys", "tea");
        page.press("#keys", "ArrowDown");
        page.press("#keys", "Control+ArrowDown");
        page.fill("#keys", "rum");
        page.press("#keys", "Enter");
        page.fill("#blurs", "me");
        page.check("#box");
        page.selectOption("#pick", "m");
        page.evaluate("""
                for (const text of ['a', 'ab', 'abc']) {
                  debounced.value = text;
                  debounced.dispatchEvent(new Event('input', { bubbles: true }));
                }""");
        assertThat(page.locator("#heard")).hasText("{search=abc}");
        then(String.join(" ", probe.notes()))
                .isEqualTo(
                        "opened {itemId=7} {how=twice} {q=tea} {q=rum} {left=me} {ticked=true} {size=m} {search=abc}");
    }

    @Test
    void refusalsAndFailuresShow() {
        open("/desk");
        page.fill("[name=item]", "<b>tea</b>");
        page.fill("[name=amount]", "many");
        page.click("#order button");
        assertThat(page.locator("#order small")).containsText("number");
        assertThat(page.locator("[name=item]")).hasValue("<b>tea</b>");

        page.fill("[name=amount]", "2");
        page.click("#order button");
        assertThat(page.locator("#heard")).hasText("2 <b>tea</b>");
        assertThat(page.locator("[name=item]")).hasValue("");
        assertThat(page.locator("#order small")).isEmpty();

        page.evaluate("addEventListener('cerebral:error', event => window.failure = event.detail)");
        page.click("#break");
        assertThat(page.locator("#break")).hasClass("cerebral-failed");
        assertThat(page.locator("#error")).not().isEmpty();
        then(page.evaluate("failure.status + ' ' + failure.signal")).isEqualTo("500 desk.broke");
        then(network.takeAnswers()).doesNotContain("hunter2");
    }

    @Test
    void aFileArrivesWholeWithProgressAndIsDeleted() {
        byte[] poster = new byte[2_500_000];
        new Random(1).nextBytes(poster);
        CRC32 checksum = new CRC32();
        checksum.update(poster);
        open("/desk");
        page.setInputFiles("[name=poster]", new FilePayload("gig.png", "image/png", poster));
        page.click("#upload button");

        assertThat(page.locator("#stored")).hasText("100% Gig gig.png " + checksum.getValue());
        assertThat(page.locator("progress")).hasAttribute("value", "100");
        then(network.takeAnswers()).containsPattern(">[1-9][0-9]?% <");
        await().atMost(PATIENCE).until(() -> !Files.exists(Path.of(probe.notes().get(1))));
    }

    @Test
    void tabsShareTheirSessionUntilItEnds() {
        open("/desk");
        Page other = page.context().newPage();
        other.navigate(network.url("/shelf/tea"));
        page.click("#add");
        assertThat(other.locator("#basket")).hasText("1");

        page.click("#leave");
        assertThat(page).hasTitle("Shelf bye");
        assertThat(page.locator("#basket")).hasText("0");
        assertThat(other.locator("#basket")).hasText("0");
        page.click("#add");
        assertThat(other.locator("#basket")).hasText("1");
    }

    private void open(String path) {
        page.navigate(network.url(path));
        assertThat(page.locator("html")).hasClass(Pattern.compile("cerebral-connected"));
    }

    private void settled() {
        assertThat(page.locator(".cerebral-pending")).hasCount(0);
    }
}
