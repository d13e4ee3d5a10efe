package io.quarkiverse.cerebral.deployment.devui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Locator;
import io.quarkiverse.cerebral.deployment.devui.app.DeskModule;
import io.quarkus.test.QuarkusDevModeTest;
import java.util.regex.Pattern;
import org.assertj.core.api.Assertions;

/** Breakpoints, and running an execution again. */
record SteppingScenarios(DevUi ui, QuarkusDevModeTest application) {

    private Locator stop() {
        return ui.find("cerebral-stop [role=status]");
    }

    private Locator answer() {
        return ui.shop.locator("#answer");
    }

    void aBreakpointWithAConditionStopsAndTheKeyboardEditsAndSteps() {
        ui.visitLive("/desk");
        ui.open("Modules");
        ui.find("nav [data-signal='desk.booked']").click();
        ui.step("quote").locator(".head").click();
        ui.page.getByLabel("Prop of the condition").fill("seats");
        ui.page.getByLabel("Value of the condition").fill("3");
        ui.page.keyboard().press("Tab");
        assertThat(ui.find(".chip.breakpoint")).hasText("desk.booked > quote when seats is 3");
        ui.open("Executions");

        ui.shop.click("#two");
        assertThat(answer()).hasText("Booked 20");
        ui.shop.click("#three");
        assertThat(stop()).hasText("Stopped before desk.booked, step 1, quote");
        assertThat(ui.shop.locator("cerebral-overlay .stop")).containsText("desk.booked, step 1, quote");
        assertThat(ui.find(".outcome")).hasText("stopped");
        ui.addToCart("tea", 1);

        Locator seats = ui.find("cerebral-stop [data-path=seats]");
        seats.focus();
        ui.page.keyboard().press("Enter");
        seats.locator("textarea").fill("5");
        ui.page.keyboard().press("Enter");
        assertThat(seats.locator(".value")).hasText("5");
        ui.edit("desk.total", "100");
        assertThat(ui.value("desk.total")).hasText("100");
        assertThat(answer()).hasText("Booked 20");

        ui.page.keyboard().press("F10");
        assertThat(ui.step("record")).hasAttribute("stopped", "");
        assertThat(ui.find("cerebral-stop [data-path=price] .value")).hasText("50");
        assertThat(ui.button("Step")).isFocused();
        ui.page.keyboard().press("F8");
        assertThat(answer()).hasText("Booked 150");
        assertThat(ui.find("cerebral-execution h2 a")).isFocused();
    }

    void aPathIsChosenAndAFailureStops() {
        ui.shop.click("#three");
        ui.button("Take the path Full").click();
        assertThat(stop()).containsText("set(moduleState.answer)");
        ui.button("Go on").click();
        assertThat(answer()).hasText("Full 150");

        ui.page.getByLabel("Stop on failure").check();
        ui.shop.click("#print");
        assertThat(stop()).containsText("Failed at desk.jammed");
        ui.page.getByLabel("Stop on failure").uncheck();
        ui.button("Go on").click();
        assertThat(ui.find(".outcome")).hasText("failed");
    }

    void aReplayAfterAChangeAsksAndShowsWhatDiffers() {
        ui.visitLive("/desk");
        ui.clearExecutions();
        ui.shop.click("#two");
        assertThat(answer()).hasText("Booked 20");
        ui.choose("desk.booked");
        // Else the page's own polling would set off the reloads.
        ui.shop.navigate("about:blank");
        application.modifySourceFile(DeskModule.class, source -> source.replace("seats() * 10", "seats() * eleven"));
        ui.button("Run again").click();
        Locator problem = ui.find("cerebral-replay [role=alert]");
        assertThat(problem).containsText(Pattern.compile("The changed code cannot be loaded.*eleven", Pattern.DOTALL));

        application.modifySourceFile(DeskModule.class, source -> source.replace("eleven", "11"));
        ui.button("Replay").click();
        Locator ledger = ui.find("cerebral-replay tr[data-key='desk.booked > record']");
        assertThat(ledger).containsText("Is skipped, for its recorded result.");
        assertThat(problem).containsText("Look at them, and replay again.");
        ui.button("Replay").click();
        assertThat(ui.find(".differences tbody tr")).hasText(new String[] {
            "desk.booked > quote output price 20 22", "desk.booked > accept write desk.total 20 22"
        });
        Assertions.assertThat(ui.get("/probe/ledger-entries")).isEqualTo("0");

        ledger.getByLabel("Really run it").check();
        ui.button("Replay").click();
        assertThat(ui.find(".item[data-signal='desk.booked']")).hasCount(3);
        Assertions.assertThat(ui.get("/probe/ledger-entries")).isEqualTo("1");

        ui.button("Show the replay's chart").click();
        assertThat(ui.find("cerebral-execution .trigger")).hasText("replay");
        ui.button("Show the recording").click();
        assertThat(ui.find("cerebral-execution .trigger")).hasText("client");
    }

    void aBreakpointOutlivesAReloadAndClosingTheDevUiReleasesIt() {
        ui.visitLive("/desk");
        ui.shop.click("#three");
        assertThat(stop()).containsText("quote");

        ui.page.navigate("about:blank");
        assertThat(answer()).hasText("Booked 33");
        ui.shop.click("#three");
        assertThat(answer()).hasText("Booked 66");

        ui.load("quarkus-cerebral/executions");
        ui.button("Remove the breakpoint at desk.booked > quote").click();
        assertThat(ui.find(".chip")).hasCount(0);
    }
}
