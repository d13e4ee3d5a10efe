package io.quarkiverse.cerebral.runtime.web;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.unset;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.tree.Json;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CarriedStateTest {

    private final AtomicInteger reactions = new AtomicInteger();
    private final Engine engine = Engine.builder()
            .root(ModuleDefinition.create()
                    .module(
                            "form",
                            ModuleDefinition.create()
                                    .state(Json.parse("""
                                            {"count":0,"old":1,"list":[1],"hosts":{"a.b":1,"c":{"d":1}},"big":"untouched"}"""))
                                    .reaction("counted", context -> reactions.incrementAndGet(), moduleState("count"))))
            .build();

    private App after(Sequence sequence) {
        App app = engine.newApp();
        app.run(sequence, Map.of("host", "a.b")).await().indefinitely();
        return app;
    }

    private App startedWith(String changes) {
        App app = engine.newApp();
        app.prepare("carry", Scope.REQUEST, step -> ((StepContext) step).replay(CarriedState.read(changes)))
                .toUni()
                .await()
                .indefinitely();
        return app;
    }

    @Test
    void theNextRequestHasTheSameStateAndNoReactionFiresAgain() {
        App form = after(sequence(
                increment(state("form.count")),
                unset(state("form.old")),
                push(state("form.list"), new BigDecimal("0.10")),
                set(state("form.hosts.{props.host}"), List.of()),
                set(state("form.hosts.c"), null),
                set(state("top.level"), true)));
        String changes = CarriedState.of(form, null);

        App page = startedWith(changes);

        assertThat(Json.write(page.request().state()))
                .isEqualTo(Json.write(form.request().state()));
        assertThat(changes).doesNotContain("untouched");
        assertThat(page.getChanges()).containsEntry("form.count", 1L);
        assertThat(reactions).hasValue(1);
    }

    @Test
    void modulesThatTheRequestAddedOrRemovedStayItsOwn() {
        App form = engine.newApp();
        form.addModule("extra", ModuleDefinition.create().state(Map.of("a", 1)));
        form.removeModule("form");

        assertThat(CarriedState.of(form, null)).isNull();
    }

    @Test
    void readsTheStoredFormatOfVersionOneAndNoOther() {
        String stored = """
                {"version":1,"changes":[{"path":["form","count"],"value":3},{"path":["form","old"]}]}""";

        assertThat(Json.write(startedWith(stored).request().state()))
                .contains("\"count\":3")
                .doesNotContain("old");
        assertThat(CarriedState.read(stored.replace(":1,", ":2,"))).isEmpty();
    }
}
