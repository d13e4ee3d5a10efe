package io.quarkiverse.cerebral.runtime.dev;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionFilter;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.RecordedStatus;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLogs;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.dev.state.StateQueries;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;

class HistoryTest {

    private static ModuleDefinition modules() {
        return ModuleDefinition.create()
                .module(
                        "shared",
                        ModuleDefinition.create()
                                .scope(Scope.APPLICATION)
                                .state(Map.of("count", 0, "user", Map.of("name", "Ada", "city", "Oslo")))
                                .signal("counted", sequence(increment(moduleState("count"))))
                                .signal("replaced", sequence(set(moduleState("user"), props("user"))))
                                .signal(
                                        "looped",
                                        sequence(effect(context -> IntStream.range(0, 500)
                                                .forEach(i -> context.state().set(moduleState("count"), i + 1))))))
                .module(
                        "cart",
                        ModuleDefinition.create()
                                .scope(Scope.SESSION)
                                .state(Map.of("text", ""))
                                .signal("filled", sequence(set(moduleState("text"), "x".repeat(3 << 20)))));
    }

    private static String user(String name) {
        return "{\"user\": {\"name\": \"" + name + "\", \"city\": \"Oslo\"}}";
    }

    @Test
    void aHundredThousandRequestsLeaveOnlyTheLatest() {
        DebuggedEngine rig = new DebuggedEngine(modules());
        WeakReference<ExecutionRecord> first = new WeakReference<>(rig.run("shared.counted"));
        for (int i = 1; i < 100_000; i++) {
            App request = rig.engine.newApp();
            request.send("shared.counted");
            request.close();
        }

        Object listing = rig.executions.list(ExecutionFilter.of(null, null, null), null, null);
        assertThat(rig.at(listing, "kept")).isEqualTo(1_000L);
        assertThat(rig.at(listing, "dropped")).isEqualTo(99_000L);
        assertThat(rig.history.scopes.application().points).hasSize(5_000);
        assertThat(rig.history.scopes.all().count()).isLessThanOrEqualTo(ScopeLogs.RECENT + 1);
        awaitCollection(first);
    }

    private static void awaitCollection(WeakReference<?> reference) {
        Awaitility.await().until(() -> {
            System.gc();
            return reference.get() == null;
        });
    }

    @Test
    void largeValuesMakeRoomBySize() {
        DebuggedEngine rig = new DebuggedEngine(modules(), new History.Limits(1_000, 5_000, 1 << 20));
        for (int i = 0; i < 50; i++) {
            rig.run("shared.replaced", user(i + "x".repeat(50_000)));
        }

        assertThat(rig.history.weight()).isLessThanOrEqualTo(1 << 20);
        assertThat(rig.history.executions.size()).isBetween(2, 20);
    }

    @Test
    void aValueTooLargeToKeepIsLetGoOfAndCostsNoOtherExecution() {
        DebuggedEngine rig = new DebuggedEngine(modules(), new History.Limits(1_000, 5_000, 1 << 20));
        ExecutionRecord before = rig.run("shared.counted");
        ExecutionRecord large = rig.run("shared.replaced", user("x".repeat(2 << 20)));
        WeakReference<Object> value = new WeakReference<>(rig.app.state().get(state("shared.user.name")));
        rig.run("shared.counted");
        rig.run("shared.replaced", user("Grace"));

        assertThat(rig.history.executions).containsKeys(before.id, large.id);
        assertThat(rig.at(rig.executions.describe(large.id), "incomplete")).isEqualTo(true);
        assertThatThrownBy(() -> rig.testOf(large)).hasMessageContaining("too large to keep");
        awaitCollection(value);
    }

    @Test
    void aStepThatWritesInALoopKeepsItsFirstMutationsAndCountsTheRest() {
        StepRecord step = new DebuggedEngine(modules())
                .run("shared.looped")
                .steps
                .values()
                .iterator()
                .next();

        assertThat(step.mutations).hasSize(200);
        assertThat(step.omitted).isEqualTo(300);
    }

    @Test
    void anUndoneTurnIsMarkedAndIsNoPointInTime() {
        ExecutionRecord execution = new DebuggedEngine(modules()).run("cart.filled");

        assertThat(execution.status).isEqualTo(RecordedStatus.FAILED);
        assertThat(execution.steps.values().iterator().next().mutations.get(0).undone)
                .isTrue();
        assertThat(execution.scope.points).isEmpty();
    }

    @Test
    void aWriteAboveAPathIsBlamedOnlyIfItChangedTheValue() {
        DebuggedEngine rig = new DebuggedEngine(modules());
        ExecutionRecord renamed = rig.run("shared.replaced", user("Grace"));
        long scope = renamed.scope.id;

        assertThat(rig.at(rig.states.lastChange(scope, null, Path.parse("shared.user.name")), "change.execution"))
                .isEqualTo(renamed.id);
        assertThat(rig.states.lastChange(scope, null, Path.parse("shared.user.city")))
                .isEmpty();
    }

    @Test
    void timeTravelStartsFromTheOldestKeptState() {
        DebuggedEngine rig = new DebuggedEngine(modules(), new History.Limits(10, 3, 1 << 20));
        IntStream.range(0, 5).forEach(i -> rig.run("shared.counted"));
        ScopeLog log = rig.history.scopes.application();

        assertThat(Path.parse("shared.count").find(StateQueries.past(log, 0L).state()))
                .isEqualTo(2L);
        assertThat(log.points)
                .extracting(point -> Path.parse("shared.count")
                        .find(StateQueries.past(log, point.id()).state()))
                .isEqualTo(List.of(3L, 4L, 5L));
        assertThatThrownBy(() -> StateQueries.past(log, 1L))
                .hasMessage("That point has made room for newer mutations.");
    }

    @Test
    void limitsMustBePositive() {
        assertThatThrownBy(() -> new History.Limits(0, 1, 1)).hasMessageContaining("dev-ui.max-executions");
    }
}
