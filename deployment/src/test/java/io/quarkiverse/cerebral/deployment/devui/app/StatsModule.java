package io.quarkiverse.cerebral.deployment.devui.app;

import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.stream.IntStream;

@CerebralModule(value = "stats", scope = Scope.APPLICATION)
public class StatsModule {

    public record Stats(long visits, long ticks, String banner, List<String> seats) {}

    @InitialState
    Stats initial() {
        return new Stats(
                0,
                0,
                "",
                IntStream.range(0, 5_000).mapToObj(seat -> "seat " + seat).toList());
    }

    @Signal
    Sequence visited() {
        return sequence(increment(moduleState("visits")));
    }

    @Signal(exposed = true)
    Sequence ticked() {
        return sequence(increment(moduleState("ticks")));
    }

    @Signal
    Sequence awaited() {
        return sequence(
                async(
                        "waitAtGate",
                        context -> Uni.createFrom().completionStage(Probe.GATE).replaceWith(Outcome.none())),
                effect("afterGate", context -> context.note("gate", "open")));
    }
}
