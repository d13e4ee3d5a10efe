package io.quarkiverse.cerebral.benchmarks.live;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import java.util.List;
import java.util.stream.IntStream;

/** A list of any length, in which one row changes. */
@CerebralModule("ledger")
public class LedgerModule {

    public record Row(int id, int count) {}

    public record Ledger(List<Row> rows) {}

    public record Opened(int size) {}

    @InitialState
    Ledger initial() {
        return new Ledger(List.of());
    }

    @Signal(props = Opened.class)
    @Route(value = "/ledger/:size", view = "ledger")
    Sequence opened() {
        return sequence(effect(context -> context.state()
                .set(
                        moduleState("rows"),
                        IntStream.range(0, context.props(Opened.class).size())
                                .mapToObj(id -> new Row(id, 0))
                                .toList())));
    }

    @Signal(exposed = true)
    Sequence counted() {
        return sequence(increment(moduleState("rows.50.count")));
    }
}
