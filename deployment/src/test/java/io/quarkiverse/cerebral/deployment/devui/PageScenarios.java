package io.quarkiverse.cerebral.deployment.devui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import java.util.regex.Pattern;

/** From a page to its causes: stories, the overlay, and instances. */
record PageScenarios(DevUi ui) {

    private Locator overlay(String selector) {
        return ui.shop.locator("cerebral-overlay " + selector);
    }

    void aVisitAndAClickAreOneStoryEachThatEndsInRegions() {
        ui.clearExecutions();
        ui.visitLive("/desk");
        ui.shop.click("#two");

        assertThat(ui.find(".item:not(.nested) .signal")).hasText(new String[] {"desk.booked", "desk.opened"});
        assertThat(ui.find(".item.nested .signal")).hasText(new String[] {"stats.visited", "route /desk"});
        assertThat(ui.find("cerebral-story .member")).containsText(new String[] {"desk.booked", "stats.visited"});
        assertThat(ui.find("cerebral-story .render"))
                .hasText(Pattern.compile("region\\s+desk.html:6\\s+on /desk\\s+[\\d.]+ [µm]s\\s+28 B"));
    }

    void plainMethodsShowTheirTypesAndSources() {
        assertThat(ui.step("quote").locator(".name")).hasText("quote(Booked) → Quote");
        assertThat(ui.step("accept").locator(".name")).hasText("accept(Desk, Offer) → Desk");
        assertThat(ui.step("record").locator("[role=link]")).hasAccessibleName(Pattern.compile("Ledger\\.java:\\d+"));
        assertThat(ui.find(".branch[data-path=Offer]")).containsClass("taken");
        assertThat(ui.step("set(").locator(".name")).hasText("set(moduleState.answer, \"Full\")");
        assertThat(ui.step("set(").locator("[role=link]")).hasAccessibleName(Pattern.compile("DeskModule\\.java:\\d+"));
    }

    void theOverlayLeadsFromARegionToItsStateAndExecution() {
        overlay(".switch").press("Enter");
        assertThat(overlay(".label")).hasText(new String[] {"desk.html:5", "desk.html:6"});
        ui.shop.evaluate("""
                document.querySelector('cerebral-overlay').shadowRoot
                  .addEventListener('animationstart', (event) => (document.title = event.target.textContent))""");
        ui.shop.click("#three");
        assertThat(ui.shop).hasTitle("desk.html:6");

        overlay(".label").last().press("Enter");
        assertThat(overlay(".region a")).hasText(new String[] {"desk.answer", "desk.total", "desk.booked"});
        String execution = overlay(".region a").last().getAttribute("href");
        ui.load(overlay(".region a").nth(1).getAttribute("href").substring("/q/dev-ui/".length()));
        assertThat(ui.value("desk.total")).hasText("50");
        ui.load(execution.substring("/q/dev-ui/".length()));
        assertThat(ui.find("cerebral-execution summary")).containsText("{seats: 3}");
        overlay(".switch").click();
        assertThat(overlay(".outline")).hasCount(0);
    }

    void theOverlayShowsAnUnhandledErrorAsText() {
        ui.shop.click("#print");

        assertThat(overlay(".failure"))
                .containsText(Pattern.compile("IllegalStateException The <b>printer</b> is jammed"
                        + "In desk.jammed, step jammed, at DeskModule.java:\\d+"));
        overlay(".failure .close").click();
        assertThat(overlay(".failure")).hasCount(0);
    }

    void anInstanceIsListedWithWhoHasJoinedAndIsEdited() {
        ui.open("State");
        ui.showScope("instance");
        assertThat(ui.find(".scopes .item[data-kind=instance]")).containsText("lobby");
        assertThat(ui.find(".member.connected")).hasText("\"Ada\" /desk");

        ui.edit("rooms.lobby.topic", "\"Tea\"");
        assertThat(ui.shop.locator("h1")).hasText("Tea");
        ui.button("Reset").click();
        assertThat(ui.shop.locator("h1")).hasText("About the lobby");

        ui.shop.navigate("about:blank");
        assertThat(ui.find(".member.connected")).hasCount(0);
    }
}
