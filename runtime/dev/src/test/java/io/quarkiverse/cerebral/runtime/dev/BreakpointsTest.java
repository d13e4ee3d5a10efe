package io.quarkiverse.cerebral.runtime.dev;

import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.when;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.Breakpoint;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.StoppedStep;
import io.quarkiverse.cerebral.runtime.dev.history.RecordedStatus;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.VirtualScheduler;
import io.quarkiverse.cerebral.runtime.engine.scope.Limits;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BreakpointsTest {

    private final DebuggedEngine debugged = new DebuggedEngine(ModuleDefinition.create()
            .state(Map.of("clicks", 0))
            .signal("clicked", sequence(increment(state("clicks"))))
            .signal("ordered", sequence(delay(1), run("stock.taken"), set(state("clicks"), -1)))
            .module(
                    "stock",
                    ModuleDefinition.create()
                            .scope(Scope.APPLICATION)
                            .state(new Stock(10, 0, ""))
                            .signal(
                                    "taken",
                                    sequence(
                                            increment(moduleState("left"), -1),
                                            increment(moduleState("sold")),
                                            when(props("gift"))
                                                    .on(true, set(moduleState("last"), "gift"))
                                                    .on(false, set(moduleState("last"), props("sku")))))
                            .signal("broken", sequence(effect("explode", context -> {
                                throw new CerebralError("Sold out");
                            }))))
            .signal("relayed", sequence(run("stock.broken"))));

    record Stock(int left, int sold, String last) {}

    private static final String SOLD = "stock.taken > increment(moduleState.sold)";

    @AfterEach
    void release() {
        debugged.interceptor.close();
    }

    private void stopAt(String key, String prop, String value) {
        debugged.breakpoints.markDevUiOpen(Duration.ofMinutes(1));
        debugged.breakpoints.set(new Breakpoint(key, prop, value));
    }

    private StoppedStep stoppedAt(String step) {
        DebuggedEngine.until(() -> debugged.interceptor.stops().stream()
                .anyMatch(stop -> stop.step.step().equals(step)));
        return debugged.interceptor.stops().get(0);
    }

    private Object stock() {
        return debugged.engine.application().state().get("stock");
    }

    @Test
    void aStoppedTurnHoldsItsScopeAndShowsNothingWhileOtherScopesGoOn() {
        stopAt(SOLD, "sku", "tea");
        Run tea = debugged.start("stock.taken", "{\"sku\": \"tea\"}");
        StoppedStep stop = stoppedAt("increment(moduleState.sold)");
        Run queued = debugged.start("stock.taken", "{\"sku\": \"cocoa\"}");

        assertThat(debugged.run("clicked").status).isEqualTo(RecordedStatus.COMPLETED);
        assertThat(Path.parse("stock.left").find(stop.snapshot().state())).isEqualTo(9L);
        assertThat(stock()).isEqualTo(Map.of("left", 10L, "sold", 0L, "last", ""));
        assertThat(queued.isDone()).isFalse();

        stop.resume(false, null);
        debugged.await(tea);
        debugged.await(queued);
        assertThat(stock()).isEqualTo(Map.of("left", 8L, "sold", 2L, "last", "cocoa"));
        assertThatThrownBy(() -> stop.resume(false, null)).hasMessage("The execution has gone on already.");
    }

    @Test
    void propsAndStateAreEditedInTheTurnAndAMisfitIsRefused() {
        stopAt(SOLD, "", "");
        Run run = debugged.start("stock.taken", "{\"sku\": \"tea\"}");
        StoppedStep stop = stoppedAt("increment(moduleState.sold)");

        debugged.stops.edit(stop, true, Path.of("sku"), "\"coffee\"");
        debugged.stops.edit(stop, false, Path.parse("stock.sold"), "41");
        assertThatThrownBy(() -> debugged.stops.edit(stop, false, Path.parse("stock.left"), "\"many\""))
                .hasMessageContainingAll("stock.left", "int");
        assertThatThrownBy(() -> debugged.stops.edit(stop, false, Path.of("clicks"), "1"))
                .hasMessageContaining("clicks is request state");
        stop.resume(false, null);

        debugged.await(run);
        assertThat(stock()).isEqualTo(Map.of("left", 9L, "sold", 42L, "last", "coffee"));
    }

    @Test
    void steppingGoesIntoASignalAndBackAndAPathCanBeChosen() {
        stopAt("ordered > run(stock.taken)", "", "");
        Run run = debugged.start("ordered", "{\"sku\": \"tea\"}");

        stoppedAt("run(stock.taken)").resume(true, null);
        stoppedAt("increment(moduleState.left)").resume(true, null);
        stoppedAt("increment(moduleState.sold)").resume(true, null);
        StoppedStep choice = stoppedAt("when(props.gift)");
        assertThatThrownBy(() -> choice.resume(true, "maybe")).hasMessageEndingWith("It has [true, false].");
        choice.resume(true, "true");
        stoppedAt("set(moduleState.last)").resume(true, null);
        stoppedAt("set(state.clicks)").resume(false, null);

        assertThat(debugged.await(run).status()).isEqualTo(Run.Status.SUCCEEDED);
        assertThat(Values.child(stock(), "last")).isEqualTo("gift");
    }

    @Test
    void aFailureStopsOnceAndNotAgainInItsCaller() {
        debugged.breakpoints.markDevUiOpen(Duration.ofMinutes(1));
        debugged.breakpoints.stopOnFailure(true);
        Run run = debugged.start("relayed", "{}");

        StoppedStep stop = stoppedAt("explode");
        assertThat(stop.error).hasMessage("Sold out");
        stop.resume(false, null);

        assertThat(debugged.await(run).error()).hasMessage("Sold out");
    }

    @Test
    void aTimeLimitLeavesOutTheStopAndStillEndsWhatTakesTooLong() {
        VirtualScheduler clock = new VirtualScheduler();
        stopAt(SOLD, "", "");
        AtomicBoolean expired = new AtomicBoolean();
        debugged.interceptor.timeLimit(clock, Duration.ofSeconds(1), () -> expired.set(true));
        Run run = debugged.start("stock.taken", "{}");
        StoppedStep stop = stoppedAt("increment(moduleState.sold)");

        clock.advance(Duration.ofSeconds(5));
        assertThat(expired).isFalse();
        stop.resume(false, null);
        debugged.await(run);
        clock.advance(Duration.ofHours(1));
        assertThat(expired).isTrue();
    }

    @Test
    void theEnginesLimitOnASignalDoesNotEndACallerThatWaitsForAStop() {
        VirtualScheduler clock = new VirtualScheduler();
        DebuggedEngine limited = new DebuggedEngine(
                ModuleDefinition.create()
                        .signal("outer", sequence(run("inner")))
                        .signal("inner", sequence(set(state("done"), true))),
                builder -> builder.scheduler(clock).limits(Limits.DEFAULT.withSignalDuration(Duration.ofSeconds(1))));
        limited.breakpoints.markDevUiOpen(Duration.ofMinutes(1));
        limited.breakpoints.set(new Breakpoint("inner > set(state.done)", "", ""));
        Run outer = limited.start("outer", "{}");
        DebuggedEngine.until(() -> !limited.interceptor.stops().isEmpty());

        clock.advance(Duration.ofSeconds(5));
        limited.interceptor.close();

        assertThat(limited.await(outer).status()).isEqualTo(Run.Status.SUCCEEDED);
    }

    @Test
    void withoutTheDevUiEverythingGoesOnAndNothingStops() {
        stopAt(SOLD, "", "");
        Run stopped = debugged.start("stock.taken", "{}");
        stoppedAt("increment(moduleState.sold)");

        debugged.breakpoints.markDevUiOpen(Duration.ZERO);

        assertThat(debugged.await(stopped).status()).isEqualTo(Run.Status.SUCCEEDED);
        assertThat(debugged.run("stock.taken").status).isEqualTo(RecordedStatus.COMPLETED);
    }

    @Test
    void aSignalWithoutABreakpointStaysOnItsCallersThread() {
        stopAt(SOLD, "", "");

        assertThat(debugged.start("clicked", "{}").isDone()).isTrue();
    }
}
