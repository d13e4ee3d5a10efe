package io.quarkiverse.cerebral.runtime.dev;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.state.InstanceHandover;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.keyed.KeyedSettings;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class InstanceHandoverTest {

    record Before(List<String> lines, String mood) {}

    record After(List<String> lines, int mood, String topic) {}

    private static <S> Engine engineOf(String name, Class<S> type, Function<String, S> initial) {
        ModuleDefinition rooms = ModuleDefinition.create()
                .scope(Scope.APPLICATION)
                .key("room")
                .state(String.class, type, initial)
                .signal("said", sequence(push(moduleState("lines"), props("text"))));
        EngineBuilder builder = Engine.builder().root(ModuleDefinition.create().module(name, rooms));
        return KeyedModules.install(builder, KeyedSettings.DEFAULTS).build();
    }

    private static Engine written() {
        Engine engine = engineOf("rooms", Before.class, room -> new Before(List.of(), "calm"));
        engine.newApp()
                .run("rooms.said", Map.of("room", "a.b", "text", "kept"))
                .await()
                .indefinitely();
        return engine;
    }

    @Test
    void anInstanceKeepsWhatStillFitsEvenIfItWasNotUsedBetweenTwoReloads() {
        Engine engine = written();
        for (int reload = 0; reload < 2; reload++) {
            InstanceHandover left = InstanceHandover.of(engine);
            engine.close();
            engine = engineOf("rooms", After.class, room -> new After(List.of(), 5, "About " + room));
            assertThat(left.giveTo(engine)).isEmpty();
        }
        App app = engine.newApp();
        app.run(sequence(join("rooms", "a.b")), Map.of()).await().indefinitely();
        assertThat(app.state().get(state(After.class))).isEqualTo(new After(List.of("kept"), 5, "About a.b"));
    }

    @Test
    void theInstancesOfAModuleThatIsGoneAreNamed() {
        Engine renamed = engineOf("halls", Before.class, room -> new Before(List.of(), "calm"));
        assertThat(InstanceHandover.of(written()).giveTo(renamed))
                .containsExactly("rooms: there is no such keyed module any more.");
    }
}
