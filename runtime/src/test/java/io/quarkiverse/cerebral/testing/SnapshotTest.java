package io.quarkiverse.cerebral.testing;

import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.merge;
import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.splice;
import static io.quarkiverse.cerebral.Operators.unset;
import static io.quarkiverse.cerebral.Operators.when;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.ModuleDefinition;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SnapshotTest {

    private static final String RUN = "signal é\n  step one\n  succeeded\n";

    @TempDir
    Path folder;

    private SnapshotFiles local() {
        return new SnapshotFiles(folder, false, false);
    }

    /** With cart-added, the fixture of format 1: never update it. */
    @Test
    void everyKindOfLineIsAsInFormatOne() {
        ModuleDefinition root = ModuleDefinition.create()
                .state(Map.of("list", List.of(1, 2), "map", Map.of("gone", 1)))
                .reaction("counted", context -> context.state().toggle(state("seen")), state("list"))
                .signal("inner", sequence(set(props("price"), new BigDecimal("1.50"))))
                .signal(
                        "go",
                        sequence(
                                merge(state("map"), Map.of("b", 1, "a", "x\ny")),
                                unset(state("map.gone")),
                                splice(state("list"), 0, 1, 7, 8),
                                run("inner"),
                                when(props("price")).on(true, parallel(delay(9), effect("broken", context -> {
                                    throw new IOException("No disk");
                                })))));

        Snapshot.of(root)
                .mutate(state -> state.push(state("list"), 3))
                .run("go")
                .verify("format-1");
    }

    @Test
    void aMissingFileIsWrittenButFailsUnderCi() {
        assertThatThrownBy(() -> new SnapshotFiles(folder, false, true).verify("cart/added", RUN))
                .hasMessageContaining("added.snap is missing, and CI is set");

        local().verify("cart/added", RUN);

        assertThat(folder.resolve("cart/added.snap"))
                .content(StandardCharsets.UTF_8)
                .endsWith(RUN);
    }

    @Test
    void aMismatchShowsItsLinesAndTheSwitchAcceptsIt() {
        String changed = RUN.replace("one", "two");
        local().verify("a", RUN);

        assertThatThrownBy(() -> local().verify("a", changed))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("  signal é\n-   step one\n+   step two\n", "-Dcerebral.snapshots.update");

        new SnapshotFiles(folder, true, true).verify("a", changed);
        assertThatCode(() -> local().verify("a", changed)).doesNotThrowAnyException();
    }

    @Test
    void aFileThatAnEditorSavedOtherwiseStillMatches() throws IOException {
        local().verify("a", RUN);
        Path file = folder.resolve("a.snap");
        String saved = "\uFEFF" + Files.readString(file).replace("\n", " \r\n") + "\r\n";

        for (var charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
            Files.writeString(file, saved, charset);
            assertThatCode(() -> local().verify("a", RUN)).doesNotThrowAnyException();
        }
    }

    @Test
    void aLaterFormatIsRefusedAndLeftAlone() throws IOException {
        Path file = Files.writeString(folder.resolve("a.snap"), "# quarkus-cerebral snapshot, format 2\n");

        assertThatThrownBy(() -> local().verify("a", RUN)).hasMessageContaining("has format 2");
        assertThat(file).content().contains("format 2");
    }

    @Test
    void aNameStaysInTheFolder() {
        for (String name : List.of("../a", "/a", "", "a\\b", "a/")) {
            assertThatThrownBy(() -> local().verify(name, RUN)).isInstanceOf(IllegalArgumentException.class);
        }
    }

    @Test
    void aDiffHoldsBothTextsWhole() {
        Random random = new Random(5);
        for (int round = 0; round < 500; round++) {
            List<String> before = random.ints(random.nextInt(12), 0, 4)
                    .mapToObj(Integer::toString)
                    .toList();
            List<String> after = random.ints(random.nextInt(12), 0, 4)
                    .mapToObj(Integer::toString)
                    .toList();

            List<String> marked = LineDiff.marked(before, after);

            assertThat(without("+", marked)).isEqualTo(before);
            assertThat(without("-", marked)).isEqualTo(after);
        }
    }

    private static List<String> without(String mark, List<String> lines) {
        return lines.stream()
                .filter(line -> !line.startsWith(mark))
                .map(line -> line.substring(2))
                .toList();
    }
}
