package io.quarkiverse.cerebral.deployment.devui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import java.util.Map;
import org.assertj.core.api.Assertions;

/** The state page. */
record StateScenarios(DevUi ui) {

    void anOpenedPagesStateAppears() {
        ui.open("State");
        ui.visit("/blur-tickets");

        assertThat(ui.value("artist.name")).hasText("\"BLUR\"");
        assertThat(ui.row("artist.name")).containsClass("here");
        assertThat(ui.find(".scopes .item[data-kind=page]").first()).containsText("/blur-tickets");
    }

    void anEditReachesTheLivePageAndHtmlStaysText() {
        ui.showScope("page");
        ui.edit("artist.greeting", "\"<img src=x onerror=broken()>\"");

        assertThat(ui.value("artist.greeting")).hasText("\"<img src=x onerror=broken()>\"");
        assertThat(ui.shop.locator("h1")).hasText("<img src=x onerror=broken()> BLUR");
        assertThat(ui.find("qwc-cerebral-state img")).hasCount(0);
    }

    void anEditThatDoesNotFitIsRefused() {
        ui.showScope("application");
        ui.edit("stats.visits", "\"many\"");
        assertThat(ui.row("stats.visits").locator(".problem")).hasText("stats.visits: it does not fit long.");
        ui.row("stats.visits").locator("textarea").fill("{");
        ui.page.keyboard().press("Enter");
        assertThat(ui.row("stats.visits").locator(".problem")).containsText("not valid JSON");
        ui.page.keyboard().press("Escape");
    }

    void aLargeTreeLoadsLazilyAndIsSearched() {
        ui.row("stats.seats").locator(".twist").click();
        Locator seats = ui.find("[data-path^='stats.seats.']");
        assertThat(seats).hasCount(100);
        ui.find("cerebral-tree").getByText("Show more").click();
        assertThat(seats).hasCount(200);

        ui.field("Search keys").fill("seat 4321");
        assertThat(seats).hasText(new String[] {"4321 \"seat 4321\""});
    }

    void aSessionShowsComputedValuesSecretsAndAuthors() {
        ui.open("State");
        ui.showScope("session");
        ui.button("Reset").click();
        assertThat(ui.value("cart.count")).hasText("0");
        assertThat(ui.row("cart.count")).containsText("computed");
        ui.shop.getByText("Add").click();
        assertThat(ui.value("cart.count")).hasText("2");

        ui.row("cart.lines").locator(".twist").click();
        ui.addToCart("coffee", 3);
        assertThat(ui.value("cart.lines.1")).containsText("coffee");
        assertThat(ui.value("cart.token")).hasText("••••••");
        ui.row("cart.token").getByLabel("Reveal").click();
        assertThat(ui.value("cart.token")).hasText("\"reservation-5678\"");
        ui.value("cart.lines.1").click();
        assertThat(ui.find(".grow > .foot")).containsText("cart.lines.1 was last changed by cart.added");
    }

    void timeTravelOnlyLooksUntilAPointIsRestored() {
        String calls = ui.get("/probe/price-calls");
        ui.button("Step back").click();
        assertThat(ui.value("cart.changes")).hasText("1");
        ui.page.getByLabel("Mutations applied").press("ArrowLeft");
        assertThat(ui.value("cart.count")).hasText("2");
        assertThat(ui.shop.locator("#count")).hasText("5");

        ui.button("Restore this state").click();
        assertThat(ui.shop.locator("#count")).hasText("2");
        assertThat(ui.find(".past")).hasCount(0);
        assertThat(ui.value("cart.changes")).hasText("1");
        Assertions.assertThat(ui.get("/probe/price-calls")).isEqualTo(calls);
    }

    void aFinishedRequestCanBeReadButNotChanged() {
        ui.post("/cerebral/signals/artist.renamed", Map.of("name", "Pulp"));
        ui.find(".scopes .item[data-kind=request]:has-text('artist.renamed')").click();

        assertThat(ui.value("artist.name")).hasText("\"Pulp\"");
        assertThat(ui.button("Reset")).isDisabled();
        assertThat(ui.row("artist.name").getByLabel("Edit")).hasCount(0);
    }
}
