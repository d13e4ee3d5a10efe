package io.quarkiverse.cerebral.deployment.live.browser;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.BDDAssertions.then;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.CRC32;

/** From attributes to signals, and their answers. */
public class EventScenarios extends Scenarios {

    @Scenario(firefox = true)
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

    @Scenario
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

    @Scenario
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

    @Scenario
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

    @Scenario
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

    @Scenario(firefox = true)
    void aPageWhoseStateIsLostKeepsWhatWasTyped() {
        open("/desk");
        page.fill("[name=neighbour]", "draft");
        page.fill(".name", "Ada");
        settled();
        // One tab more than the visitor may have takes the place of this one.
        page.evaluate("async () => { for (let i = 0; i < 4; i++) await new Promise(done => {"
                + "const frame = document.createElement('iframe'); frame.src = '/shelf/' + i; document.body.append(frame);"
                + "const timer = setInterval(() => frame.contentDocument.querySelector('.cerebral-connected')"
                + " && done(clearInterval(timer)), 20); }) }");
        assertThat(page.locator("html")).hasClass("cerebral-offline");
        page.click("#props");
        assertThat(page.locator("#heard")).hasText("{itemId=7}");
        assertThat(page.locator("#echo")).hasText("Ada||");
        assertThat(page.locator("[name=neighbour]")).hasValue("draft");
        then(probe.notes()).containsExactly("opened", "opened", "{itemId=7}");
    }

    @Scenario
    void aLongEventFitsTheSocketsLimitsAndOthersMessagesAreIgnored() {
        open("/desk");
        sockets.forEach(socket -> socket.sendTextAndAwait("{\"news\": 1}"));
        sockets.forEach(socket -> socket.sendTextAndAwait("Hello everybody"));
        String note = "😀é".repeat(15_000);
        page.fill("textarea", note);
        assertThat(page.locator("#echo")).hasText("|" + note + "|");
        then(network.takeAnswers()).containsOnlyOnce("\"joined\"");
    }

    @Scenario
    void controlsAreDisabledWhilePendingAndAskBeforeTheyAct() {
        open("/lab");
        show("""
                <button id=slow data-on-click="desk.waited" data-prop-value=slow data-disable>Slow</button>
                <form data-on-submit="desk.waited"><input name=value value=form><button id=save data-disable>Save</button></form>
                <button id=delete data-on-click="desk.heard" data-prop-id=7 data-confirm="Delete it?">Delete</button>
                """);
        page.click("#save");
        page.click("#slow");
        show(page.innerHTML("#stage").replaceAll("<!--.*?-->| disabled=\"true\"| class=\"[^\"]*\"", "") + "<hr>");
        assertThat(page.locator("#slow")).isDisabled();
        assertThat(page.locator("#save")).isDisabled();
        assertThat(page.locator("#stage input")).isEnabled();
        probe.release();
        assertThat(page.locator("#save")).isEnabled();
        assertThat(page.locator("#slow")).isEnabled();
        assertThat(page.locator("#slow")).isFocused();

        page.onceDialog(dialog -> {
            probe.note(dialog.message());
            dialog.dismiss();
        });
        page.click("#delete");
        page.onceDialog(dialog -> dialog.accept());
        page.click("#delete");
        settled();
        then(probe.notes()).containsExactly("form", "slow", "Delete it?", "{id=7}");
    }

    @Scenario
    void aThrottledEventSendsItsFirstAndLastValue() {
        open("/lab");
        show("<input id=slider name=at data-on-input=desk.heard data-throttle=300>");
        page.evaluate("""
                for (let at = 1; at <= 20; at++) {
                  slider.value = at;
                  slider.dispatchEvent(new Event('input', { bubbles: true }));
                }""");
        await().atMost(PATIENCE).until(() -> probe.notes().contains("{at=20}"));
        then(probe.notes()).containsExactly("{at=1}", "{at=20}");
    }

    @Scenario
    void anEndlessListLoadsUntilItsEndIsOutOfView() {
        open("/feed");
        // Three headings of 300 pixels fill the window.
        assertThat(page.locator("h2")).hasCount(3);
        page.evaluate("cerebral.run('desk.heard')");
        assertThat(page.locator("h2")).hasCount(3);
        page.locator("#more").scrollIntoViewIfNeeded();
        assertThat(page.locator("h2")).hasCount(4);
    }
}
