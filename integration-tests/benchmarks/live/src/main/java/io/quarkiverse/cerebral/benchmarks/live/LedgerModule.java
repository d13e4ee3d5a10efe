package io.quarkiverse.cerebral.benchmarks.live;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.item;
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

    public record Ledger(List<Row> rows, int last) {}

    public record Opened(int size) {}

    @InitialState
    Ledger initial() {
        return new Ledger(List.of(), 0);
    }

    @Signal(props = Opened.class)
    @Route(value = "/ledger/:size", view = "ledger")
    Sequence opened() {
        return sequence(call(this::fill));
    }

    Ledger fill(Opened opened) {
        return new Ledger(
                IntStream.range(0, opened.size()).mapToObj(id -> new Row(id, 0)).toList(), opened.size() - 1);
    }

    @Signal(props = Opened.class)
    @Route(value = "/typed-ledger/:size", view = "typedLedger")
    Sequence openedTyped() {
        return opened();
    }

    /** Changes the last row, which a search from the start finds latest. */
    @Signal(exposed = true)
    Sequence counted() {
        return sequence(increment(
                item(moduleState(Ledger::rows), moduleState(Ledger::last)).at(Row::count)));
    }
}
