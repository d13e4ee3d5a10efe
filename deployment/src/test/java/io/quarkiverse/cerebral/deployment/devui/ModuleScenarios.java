package io.quarkiverse.cerebral.deployment.devui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;

/** The modules page, and the Dev MCP tools. */
record ModuleScenarios(DevUi ui) {

    private void tab(String name) {
        ui.find("qwc-cerebral-modules vaadin-tab:has-text('" + name + "')").click();
    }

    void aSignalIsDrawnWithItsHandlerAndSource() {
        ui.open("Modules");
        assertThat(ui.find("[data-module=cart] .module")).hasText("cartsession");
        ui.find("nav [data-signal='cart.added']").click();

        assertThat(ui.step("priceLine")).hasAttribute("status", "drawn");
        assertThat(ui.find(".handler h3")).hasText("On CerebralError in cart");
        assertThat(ui.find(".bar qui-ide-link")).hasText(Pattern.compile("CartModule\\.java:\\d+"));
        assertThat(ui.find(".handler > .row qui-ide-link")).hasText(Pattern.compile("CartModule\\.java:\\d+"));
    }

    void aSignalRunsFromItsForm() {
        assertThat(ui.page.getByLabel("quantity (int)")).hasValue("1");
        ui.page.getByLabel("sku (String)").fill("cocoa");
        ui.page.getByLabel("quantity (int)").fill("some");
        ui.button("Run").click();
        assertThat(ui.find("cerebral-run-form [role=alert]")).hasText("quantity is not a number.");

        ui.page.getByLabel("quantity (int)").fill("4");
        ui.find("vaadin-select[label=As]").click();
        ui.find("vaadin-select-item:has-text('Session 1')").last().click();
        ui.button("Run").click();
        assertThat(ui.shop.locator("#count")).hasText("6");
        ui.page.getByText("Show execution").click();
        assertThat(ui.find("cerebral-execution summary"))
                .containsText("{sku: \"cocoa\", quantity: 4, seat: \"STALLS\", gift: false}");
    }

    void aUrlIsTriedAndDependenciesAreCounted() {
        ui.open("Modules");
        tab("routes");
        ui.page.getByLabel("Try a URL").fill("/queen-tickets?page=2");
        assertThat(ui.find(".answer")).containsText("artist.opened");
        assertThat(ui.find(".answer .pair")).hasText(new String[] {"page \"2\"", "artist \"queen\""});
        ui.page.getByLabel("Try a URL").fill("/nowhere");
        assertThat(ui.find(".answer")).containsText("No route matches");

        tab("dependencies");
        for (String name : new String[] {"cart.count", "cart.linesChanged"}) {
            assertThat(ui.find("tr[data-name='" + name + "'] .dependency")).hasText("cart.lines");
            assertThat(ui.find("tr[data-name='" + name + "'] .runs")).hasText(Pattern.compile("^[1-9]"));
        }
        assertThat(ui.find("tr[data-name=artist]")).containsText("cart.count");
        tab("providers");
        assertThat(ui.find("tr[data-name=prices]")).containsText("Prices.java");
    }

    private String mcp(String method, Map<String, Object> params) {
        return ui.post("/q/dev-mcp", Map.of("jsonrpc", "2.0", "id", 1, "method", method, "params", params));
    }

    private String tool(String name, Map<String, Object> arguments) {
        return mcp("tools/call", Map.of("name", "quarkus-cerebral_" + name, "arguments", arguments))
                .replace("\\n", "");
    }

    void toolsReadListAndRun() {
        Assertions.assertThat(mcp("tools/list", Map.of()))
                .contains("quarkus-cerebral_readState", "quarkus-cerebral_listExecutions", "quarkus-cerebral_runSignal")
                .doesNotContain("quarkus-cerebral_stateRows", "quarkus-cerebral_valueAsJson");

        Assertions.assertThat(tool("runSignal", Map.of("signal", "stats.ticked")))
                .contains("completed");
        Assertions.assertThat(tool("runSignal", Map.of("signal", "stats.tiked")))
                .contains("Did you mean", "stats.ticked");
        Assertions.assertThat(tool("listExecutions", Map.of("text", "ticked"))).contains("stats.ticked", "Dev UI");
        Assertions.assertThat(tool("readState", Map.of("path", "stats.seats.7")))
                .contains("seat 7");
    }

    void theMapShowsWhatAControlAffects() {
        ui.open("Map");
        ui.find(".node[data-id='control:desk.html:7 click']").press("Enter");

        assertThat(ui.find(".foot .affects button")).hasText(new String[] {
            "desk.booked", "stats.visited", "desk.answer", "desk.total", "stats.visits", "desk"
        });
        assertThat(ui.find(".node[data-id='signal:cart.added']")).containsClass("apart");
        ui.page.keyboard().press("ArrowRight");
        assertThat(ui.find(".node.signal:focus")).hasCount(1);
    }

    void aWarningLeadsToItsStep() {
        ui.post("/cerebral/signals/desk.miscounted", Map.of());
        ui.find("a.warnings").click();

        assertThat(ui.find("cerebral-warnings tbody tr"))
                .containsText(Pattern.compile(
                        "desk.miscounted, step 1, miscount.*Did you mean \"total\".*DeskModule.java:\\d+",
                        Pattern.DOTALL));
        ui.find("cerebral-warnings button").click();
        assertThat(ui.step("miscount")).isVisible();
    }

    void routesAreOnQuarkussOwnPages() {
        Assertions.assertThat(ui.visit("/no/such/page").text())
                .contains("/:artist-tickets", "Cerebral route to desk.opened");
        ui.load("endpoints");
        assertThat(ui.find("qwc-endpoints")).containsText("Cerebral route to desk.opened");
        ui.load("quarkus-cerebral/executions");
    }

    /** The arguments that name a new execution. */
    private Map<String, Object> record(String signal, String props) {
        String run = tool("runSignal", Map.of("signal", signal, "props", props));
        Matcher id = Pattern.compile("id\\W+(\\d+)\\W+signal").matcher(run);
        Assertions.assertThat(id.find()).as(run).isTrue();
        return Map.of("id", Long.parseLong(id.group(1)));
    }

    void toolsReplayAndMap() {
        Map<String, Object> booked = record("desk.booked", "{\"seats\": 1}");
        Map<String, Object> found = record("artist.opened", "{\"artist\": \"abba\"}");
        Map<String, Object> unknown = record("artist.opened", "{\"artist\": \"nobody\"}");
        String calls = ui.get("/probe/price-calls");

        Assertions.assertThat(tool("planReplay", booked)).containsPattern("> record\\W+byDefault\\W+recorded");
        Assertions.assertThat(tool("planReplay", found)).containsPattern("answered\\W+recordedCalls\\W+http.get");
        for (Map<String, Object> execution : List.of(booked, found, unknown)) {
            Assertions.assertThat(tool("replay", execution)).containsPattern("completed\\W+differences\\W+\\[\\s*]");
        }
        Assertions.assertThat(ui.get("/probe/price-calls")).isEqualTo(calls);
        Assertions.assertThat(tool("applicationMap", Map.of("node", "cart.lines")))
                .contains("computed:cart.count", "view:artist", "signal:cart.added");
    }
}
