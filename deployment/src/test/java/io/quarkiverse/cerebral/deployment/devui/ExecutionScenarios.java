package io.quarkiverse.cerebral.deployment.devui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.FilePayload;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;

/** The card and the executions page. */
record ExecutionScenarios(DevUi ui) {

    void theCardCountsLive() {
        ui.load("extensions");
        Locator links = ui.find("qwc-extension-link[namespace=quarkus-cerebral] qui-badge");
        assertThat(links).hasText(new String[] {"0", "1", "5"});
        ui.addToCart("tea", 1);
        assertThat(links).hasText(new String[] {"2", "2", "5"});
        ui.find("qwc-extension-link[namespace=quarkus-cerebral] a").first().click();
    }

    void anOpenedPageAppearsAsItsSequence() {
        ui.clearExecutions();
        ui.visit("/abba-tickets");

        ui.choose("artist.opened");
        assertThat(ui.find(".item[data-signal='artist.opened']"))
                .containsText(Pattern.compile("request.*URL\\s+/abba-tickets.*\\d [µm]?s", Pattern.DOTALL));
        assertThat(ui.find(".outcome")).hasText("completed");
        assertThat(ui.find(".branch[data-path=success]")).containsClass("taken");
        assertThat(ui.find(".branch[data-path='404']")).containsClass("dimmed");
        assertThat(ui.step("httpGet").locator(".call")).containsText("GET /probe/artists/abba 200");
        assertThat(ui.step("loadPrice").locator(".call")).containsText("prices of(\"ticket\") 12.50");
        assertThat(ui.step("set(moduleState.name").locator(".mutation")).hasText("set artist.name \"\" \"ABBA\"");
        assertThat(ui.step("httpGet").locator(".bar")).isVisible();
        Assertions.assertThat(ui.step("loadPrice").boundingBox().y)
                .isEqualTo(ui.step("httpGet").boundingBox().y);

        ui.step("loadPrice").locator(".head").click();
        assertThat(ui.step("loadPrice").locator("[data-label=Props]")).containsText("artist \"abba\"");
        assertThat(ui.step("loadPrice").locator("[data-label=Output]")).containsText("price 12.50");
    }

    void signalsThatStartedEachOtherAreLinked() {
        ui.step("run").locator(".started .link").click();
        assertThat(ui.find("cerebral-execution h2")).hasText("stats.visited");
        ui.find("cerebral-execution .about .link").click();
        assertThat(ui.find("cerebral-execution h2")).hasText("artist.opened");
    }

    void aCredentialIsMaskedUntilRevealed() {
        ui.step("httpGet").locator(".head").click();
        ui.row("2").locator(".twist").click();
        ui.row("2.headers").locator(".twist").click();
        Locator header = ui.find("[data-path^='2.headers.']");
        assertThat(header.locator(".value")).hasText("••••••");
        header.getByLabel("Reveal").click();
        assertThat(header.locator(".value")).hasText("\"Bearer catalogue-key-1234\"");
    }

    void anErrorShowsItsHandler() {
        ui.addToCart("gone", 1);
        ui.choose("cart.added");

        assertThat(ui.find(".outcome")).hasText("handled");
        assertThat(ui.step("priceLine").locator(".error"))
                .hasText("CerebralError Sold out Handled by cart.onError(CerebralError)");
        assertThat(ui.step("push")).hasAttribute("status", "skipped");
        assertThat(ui.find(".handler .mutation")).containsText("cart.problem");
    }

    void theListIsFiltered() {
        ui.field("Signal, URL").fill("abba");
        assertThat(ui.executions().locator(".signal")).hasText(new String[] {"artist.opened"});
        ui.field("Signal, URL").fill("");
        ui.field("Changed state path").fill("stats.visits");
        assertThat(ui.executions().locator(".signal")).hasText(new String[] {"stats.visited"});
        ui.field("Changed state path").fill("");
        ui.page.getByLabel("Failures").check();
        assertThat(ui.executions().locator(".signal")).hasText(new String[] {"cart.added"});
    }

    void aRunningExecutionFillsIn() {
        ui.clearExecutions();
        ui.get("/probe/send/stats.awaited");
        assertThat(ui.step("waitAtGate")).hasAttribute("status", "running");
        assertThat(ui.step("afterGate")).hasAttribute("status", "skipped");

        ui.get("/probe/open-gate");
        assertThat(ui.step("afterGate").locator(".note")).containsText("gate");
        assertThat(ui.find(".outcome")).hasText("completed");
    }

    void aPausedListStandsStill() {
        ui.button("Pause").click();
        ui.get("/probe/tick/3");
        assertThat(ui.find(".foot")).containsText("3 new");
        assertThat(ui.executions()).hasCount(1);
        ui.button("Resume").click();
        assertThat(ui.executions()).hasCount(4);
    }

    void anExportHasNoSecretsAndComesBack() throws IOException {
        ui.clearExecutions();
        ui.get("/abba-tickets");
        ui.addToCart("é".repeat(5_000), 1);
        assertThat(ui.executions()).hasCount(4);
        Path file =
                ui.page.waitForDownload(() -> ui.button("Export list").click()).path();
        Assertions.assertThat(Files.readString(file))
                .contains("ABBA")
                .doesNotContain("catalogue-key", "reservation-5678");
        Assertions.assertThat(Files.size(file)).as("more than one part").isGreaterThan(40_000);

        ui.clearExecutions();
        ui.find("#file")
                .setInputFiles(
                        new FilePayload("notes.json", "application/json", "{}".getBytes(StandardCharsets.UTF_8)));
        assertThat(ui.find("vaadin-notification-card"))
                .containsText("notes.json: The file is not an export of executions.");
        ui.find("#file").setInputFiles(file);
        assertThat(ui.executions()).hasCount(4);
        ui.choose("artist.opened");
        assertThat(ui.find("cerebral-execution header")).containsText("imported");
        assertThat(ui.step("httpGet").locator(".call")).containsText("GET /probe/artists/abba 200");
    }

    void aFloodLeavesThePageUsable() {
        ui.clearExecutions();
        ui.page.navigate("about:blank");
        ui.get("/probe/tick/100000");
        ui.load("quarkus-cerebral/executions");
        assertThat(ui.find(".total")).hasText("1,000 executions, 99,000 dropped");

        ui.get("/probe/tick/10000");
        assertThat(ui.find(".total")).hasText("1,000 executions, 109,000 dropped");
        assertThat(ui.executions()).hasCount(50);
        ui.button("Show older").click();
        assertThat(ui.executions()).hasCount(100);
        ui.executions().nth(70).click();
        assertThat(ui.executions().nth(70)).hasAttribute("aria-current", "true");
        ui.page.keyboard().press("ArrowDown");
        assertThat(ui.executions().nth(71)).hasAttribute("aria-current", "true");
        ui.page.keyboard().press("Tab");
        assertThat(ui.button("Show older")).isFocused();
    }
}
