package io.quarkiverse.cerebral.runtime.engine.execution;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Another release may have stored keys that it kept on the server, and of which this one knows nothing. */
class StoredKeysTest {

    record Line(String name) {}

    record Cart(
            List<Line> lines,
            Map<String, Line> saved,
            Map<String, Object> notes,
            @ServerOnly String token) {}

    private static final Cart EMPTY = new Cart(List.of(), Map.of(), Map.of(), "");

    private static final String STORED = """
            {"lines":[{"name":"a","cost":1}],"saved":{"x":{"cost":2,"name":"b"}},"notes":{"any":{"key":1}},\
            "token":"t","card":"4111","count":1,"gift":{"name":"c","cost":3}}""";

    private static final String SHOWN = """
            {"lines":[{"name":"a"}],"saved":{"x":{"name":"b"}},"notes":{"any":{"key":1}},"count":1,"gift":{"name":"c"}}""";

    private final DeclaredType root = Engine.builder()
            .root(ModuleDefinition.create()
                    .module(
                            "cart",
                            ModuleDefinition.create()
                                    .scope(Scope.SESSION)
                                    .state(EMPTY)
                                    .computed("count", read -> 1)
                                    .module("gift", ModuleDefinition.create().state(new Line(""))))
                    .module("page", ModuleDefinition.create().state(new Line(""))))
            .build()
            .modules()
            .schema();

    @Test
    void keysThatARecordLacksAreDroppedAtAnyDepth() {
        assertThat(redacted("cart", STORED)).isEqualTo(SHOWN);
        assertThat(redacted("", "{\"cart\":" + STORED + "}")).isEqualTo("{\"cart\":" + SHOWN + "}");
        assertThat(redacted("cart.lines.0", "{\"name\":\"a\",\"cost\":1}")).isEqualTo("{\"name\":\"a\"}");
    }

    @Test
    void aPathIntoSuchAKeyLeadsToNothing() {
        assertThat(root.redact(Path.parse("cart.card"), "4111")).isSameAs(Values.ABSENT);
        assertThat(root.isServerOnly(Path.parse("cart.lines.0.cost"))).isTrue();
        assertThat(root.isServerOnly(Path.parse("cart.notes.any.key"))).isFalse();
    }

    @Test
    void requestStateIsThisReleasesOwn() {
        String page = "{\"name\":\"a\",\"extra\":1}";
        assertThat(redacted("page", page)).isEqualTo(page);
    }

    private String redacted(String path, String json) {
        return Json.write(root.redact(Path.parse(path), Json.parse(json)));
    }
}
