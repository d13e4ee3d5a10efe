package io.quarkiverse.cerebral.deployment.devui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import io.quarkiverse.cerebral.deployment.devui.app.ArtistModule;
import io.quarkiverse.cerebral.deployment.devui.app.CartModule;
import io.quarkus.test.QuarkusDevModeTest;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import javax.management.JMException;
import javax.management.ObjectName;
import org.assertj.core.api.Assertions;
import org.awaitility.Awaitility;

/** Live reload. */
record ReloadScenarios(DevUi ui, QuarkusDevModeTest application) {

    private static final int RELOADS = Integer.getInteger("cerebral.reloads", 8);

    /**
     * The running version, this test's own copy, the first for Quarkus's shutdown hook, and a few that pool threads of the JDK and
     * Vert.x have as their context class loader. That does not grow with the reloads, while a leak would keep a dozen.
     */
    private static final int HELD_BY_OTHERS = 6;

    private void greetWith(String greeting) {
        application.modifySourceFile(
                ArtistModule.class, source -> source.replaceFirst("\"Welcome[^\"]*\"", "\"" + greeting + "\""));
    }

    /** If a request of the Dev UI sets off the reload first, Quarkus drops ours. */
    private void awaitPageWith(String text) {
        Awaitility.await()
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .atMost(Duration.ofMinutes(1))
                .ignoreExceptions()
                .untilAsserted(
                        () -> Assertions.assertThat(ui.get("/abba-tickets")).contains(text));
    }

    void anEditedSignalServesTheNextRequestAndTheHistoryStays() {
        ui.shop.navigate("about:blank");
        ui.clearExecutions();
        ui.addToCart("tea", 1);
        greetWith("Welcome back");
        awaitPageWith("Welcome back ABBA");

        ui.choose("artist.opened");
        assertThat(ui.step("set(moduleState.greeting").locator(".mutation")).containsText("Welcome back");
        ui.choose("cart.added");
    }

    void anEditedTemplateOrModuleShowsInTheOpenPage() {
        ui.visitLive("/abba-tickets");
        application.modifyResourceFile("templates/artist.html", html -> html.replace("</h1>", "!</h1>"));
        assertThat(ui.shop.locator("h1")).hasText("Welcome back ABBA!");

        greetWith("Welcome again");
        assertThat(ui.shop.locator("h1")).hasText("Welcome again ABBA!");
        ui.shop.navigate("about:blank");
    }

    void stateIsKeptAndWhatNoLongerFitsIsNamed() {
        ui.open("State");
        ui.showScope("application");
        ui.edit("stats.banner", "\"Kept\"");
        assertThat(ui.value("stats.banner")).hasText("\"Kept\"");
        ui.showScope("session");
        ui.button("Reset").click();
        assertThat(ui.value("cart.count")).hasText("0");
        ui.addToCart("tea", 7);

        application.modifySourceFile(
                CartModule.class,
                source -> source.replace("String problem, int changes", "String problem, String note")
                        .replace("\"\", 0);", "\"\", \"new\");")
                        .replace("increment(moduleState(\"changes\"), 1)", "set(moduleState(\"note\"), \"changed\")"));
        awaitPageWith("id=\"count\">7<");

        assertThat(ui.find(".notice")).containsText("cart.changes: Cart has no component \"changes\".");
        assertThat(ui.value("cart.note")).hasText("\"new\"");
        assertThat(ui.find("cerebral-timeline .item").first()).containsText("live reload");
        ui.showScope("application");
        assertThat(ui.value("stats.banner")).hasText("\"Kept\"");
        ui.button("Dismiss").click();
        assertThat(ui.find(".notice")).hasCount(0);
    }

    void noOldClassLoaderStaysAlive() {
        for (int i = 0; i < RELOADS; i++) {
            String greeting = "Welcome " + i;
            greetWith(greeting);
            awaitPageWith(greeting + " ABBA");
            ui.addToCart("gone", 1);
        }

        Awaitility.await()
                .atMost(Duration.ofSeconds(90))
                .untilAsserted(() -> Assertions.assertThat(loadedVersions()).isLessThanOrEqualTo(HELD_BY_OTHERS));
    }

    private static long loadedVersions() throws JMException {
        System.gc();
        String classes = (String) ManagementFactory.getPlatformMBeanServer()
                .invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "vmClassHierarchy",
                        new Object[] {new String[] {ArtistModule.Page.class.getName()}},
                        new String[] {String[].class.getName()});
        return classes.lines()
                .filter(line -> line.contains(ArtistModule.Page.class.getName()))
                .count();
    }
}
