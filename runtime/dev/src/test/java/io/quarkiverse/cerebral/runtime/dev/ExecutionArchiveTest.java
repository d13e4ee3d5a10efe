package io.quarkiverse.cerebral.runtime.dev;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.unset;
import static io.quarkiverse.cerebral.Operators.when;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.TreeChildren;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ExecutionArchiveTest {

    private final DebuggedEngine source = new DebuggedEngine(ModuleDefinition.create()
            .state(Map.of("lines", List.of(), "price", 0))
            .signal(
                    "added",
                    sequence(
                            push(state("lines"), props("line")),
                            when(props("line")).on(true, run("priced")).otherwise(),
                            effect(context -> {
                                context.note("about to fail", null);
                                throw new CerebralError("Sold out", Map.of("left", 0));
                            })))
            .signal("priced", sequence(set(state("price"), props("price"))))
            .onError(CerebralError.class, unset(state("price"))));
    private final DebuggedEngine target = new DebuggedEngine(ModuleDefinition.create());

    private String export() {
        source.run("added", "{\"line\": \"té ☕\", \"price\": 12345678901234567890.10}");
        return source.exportAll();
    }

    private static String withoutIds(String export) {
        return export.replaceAll("\"id\":\\d+|,\"imported\":true", "");
    }

    @Test
    void anImportHoldsAllThatWasExported() {
        String export = export();

        assertThat(target.load(export)).isEqualTo(2);
        assertThat(export)
                .startsWith("{\"format\":\"quarkus-cerebral-executions\",\"version\":1,")
                .contains("12345678901234567890.10");
        assertThat(withoutIds(target.exportAll())).isEqualTo(withoutIds(export));
    }

    @Test
    void formatOneOpens() throws IOException {
        String stored = Files.readString(java.nio.file.Path.of("src/test/resources/dev/executions-1.json"));

        assertThat(target.load(stored)).isEqualTo(2);
        assertThat(withoutIds(target.exportAll())).isEqualTo(withoutIds(stored));
    }

    @Test
    void readsAFileThatWindowsSavedAgain() {
        String export = "\uFEFF" + export().replace("\n", "\r\n");

        assertThat(target.load(export.getBytes(StandardCharsets.UTF_8))).isEqualTo(2);
        assertThat(target.load(export.getBytes(StandardCharsets.UTF_16LE))).isEqualTo(2);
    }

    @Test
    void saysWhyAFileIsRefusedAndAddsNothing() {
        String export = export();

        assertThatThrownBy(() -> target.load(""))
                .isInstanceOf(DebuggerException.class)
                .hasMessageStartingWith("The file");
        assertThatThrownBy(() -> target.load(export.substring(0, 200)))
                .hasMessageStartingWith("The file is not valid JSON");
        assertThatThrownBy(() -> target.load("{}")).hasMessage("The file is not an export of executions.");
        assertThatThrownBy(() -> target.load(export.replace("\"version\":1", "\"version\":2")))
                .hasMessage("The file has version 2, and this extension reads version 1.");
        assertThatThrownBy(() -> target.load(export.replace("\"signal\":\"priced\"", "\"signal\":5")))
                .hasMessageStartingWith("The file is damaged: executions.1.signal must be a text");
        assertThatThrownBy(() -> target.archive.receive(1L << 40, 0, "")).hasMessageContaining("dev-ui.history-size");
        assertThatThrownBy(() -> target.archive.receive(100, 50, "")).hasMessageContaining("interrupted");
        assertThat(target.history.executions).isEmpty();
    }

    @Test
    void damageAnywhereIsRefusedOrHarmless() {
        Dict file = (Dict) Json.parse(export());
        List<Path> places = new ArrayList<>();
        collect(Path.ROOT, file, places);
        int refused = 0;
        for (Path place : places) {
            try {
                target.load(Json.write(Edits.set(file, place, -1L)));
                target.exportAll();
                target.history.executions.keySet().forEach(target.executions::describe);
                target.history.clearExecutions();
            } catch (DebuggerException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(100, places.size() - 1);
    }

    private static void collect(Path path, Object value, List<Path> places) {
        for (String key : TreeChildren.keys(value)) {
            places.add(path.child(key));
            collect(path.child(key), Values.child(value, key), places);
        }
    }
}
