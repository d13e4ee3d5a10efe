package io.quarkiverse.cerebral.processes;

import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.props;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import org.jboss.logging.Logger;

/** The book that everybody shares. */
@CerebralModule(value = "ledger", scope = Scope.APPLICATION)
public class LedgerModule {

    private static final Logger LOG = Logger.getLogger(LedgerModule.class);

    @InitialState
    Book initial() {
        return Book.EMPTY;
    }

    @Signal
    @Route("/ledger")
    Sequence opened() {
        return sequence();
    }

    @Signal(exposed = true, props = Book.Entry.class)
    Sequence recorded() {
        return Book.add();
    }

    /** Stays in its turn, and so keeps the lease, for long enough that a test can pause or kill the node there. */
    @Signal(exposed = true, props = Book.Entry.class)
    Sequence recordedSlowly() {
        return sequence(
                effect(context -> {
                    LOG.infof("In the turn of %s", context.get(props("id")));
                    Thread.sleep(700);
                }),
                Book.add());
    }

    /** Goes on after its answer. */
    @Signal(exposed = true, props = Book.Entry.class)
    Sequence promised() {
        return sequence(effect(context -> context.cerebral().send("ledger.recordedLater", context.props())));
    }

    @Signal
    Sequence recordedLater() {
        return sequence(delay(1500), Book.add());
    }
}
