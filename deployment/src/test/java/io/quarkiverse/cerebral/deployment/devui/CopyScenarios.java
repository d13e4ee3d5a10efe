package io.quarkiverse.cerebral.deployment.devui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import io.quarkiverse.cerebral.deployment.devui.app.Probe;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.ToolProvider;
import org.assertj.core.api.Assertions;

/** "Copy as test", whose output is compiled and run. */
record CopyScenarios(DevUi ui, Path folder) {

    void aCopiedTestPassesOnItsMocksAndNoticesAChange() throws IOException {
        ui.clearExecutions();
        ui.addToCart("say \"\"\" \\u000a */ é\n", 1);
        ui.addToCart("tea", 2);
        assertThat(ui.executions()).hasCount(4);
        String source = copy("cart.added");
        Assertions.assertThat(source)
                .contains(".mutate(\"cart.lines\"", ".mock(\"prices.of\"")
                .doesNotContain("reservation-5678");

        String calls = ui.get("/probe/price-calls");
        Assertions.assertThat(run("CartAddedTest", source)).isEqualTo("passed");
        Assertions.assertThat(ui.get("/probe/price-calls")).isEqualTo(calls);
        Assertions.assertThat(run("CartAddedTest", source.replace("json(\"12.50\")", "json(\"99\")")))
                .contains("AssertionFailedError", "price=99");
    }

    void copiedTestsMockFailuresAndHttp() throws IOException {
        ui.clearExecutions();
        ui.addToCart("gone", 1);
        Assertions.assertThat(run("CartAddedTest", copy("cart.added"))).isEqualTo("passed");

        for (String artist : new String[] {"abba", "nobody"}) {
            ui.clearExecutions();
            ui.get("/" + artist + "-tickets");
            assertThat(ui.executions()).hasCount(2);
            String source = copy("artist.opened");
            Assertions.assertThat(source)
                    .contains("(\"http.get\"", "assertEquals(")
                    .doesNotContain("catalogue-key");
            Assertions.assertThat(run("ArtistOpenedTest", source)).isEqualTo("passed");
        }
    }

    void aCopiedTestRunsPlainMethodsAndSetsInstances() throws IOException {
        ui.visitLive("/desk");
        ui.shop.click("#two");
        assertThat(ui.shop.locator("#answer")).hasText("Booked 20");
        ui.clearExecutions();
        ui.shop.click("#three");
        assertThat(ui.shop.locator("#answer")).hasText("Booked 50");
        String source = copy("desk.booked");
        Assertions.assertThat(source)
                .contains(".mutate(\"desk.total\", 20L)", "assertEquals(50L", "// desk.booked > record really runs");

        Assertions.assertThat(run("DeskBookedTest", source)).isEqualTo("passed");
    }

    private String copy(String signal) {
        ui.choose(signal);
        ui.button("Copy as test").click();
        ui.button("Copy").click();
        assertThat(ui.button("Copy")).hasCount(0);
        return (String) ui.page.evaluate("navigator.clipboard.readText()");
    }

    /** The application is running already, so {@code @QuarkusTest} is an empty annotation here, and {@link Probe} its runner. */
    private String run(String name, String source) throws IOException {
        Path classes = Files.createTempDirectory(folder, "test");
        Path test = Files.writeString(classes.resolve(name + ".java"), source);
        Path annotation = Files.writeString(
                classes.resolve("QuarkusTest.java"), "package io.quarkus.test.junit; public @interface QuarkusTest {}");
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        errors,
                        errors,
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-d",
                        classes.toString(),
                        test.toString(),
                        annotation.toString());
        Assertions.assertThat(status)
                .as("%s%n%s", errors.toString(StandardCharsets.UTF_8), source)
                .isZero();
        return ui.get(
                "/probe/test/" + name + "?folder=" + URLEncoder.encode(classes.toString(), StandardCharsets.UTF_8));
    }
}
