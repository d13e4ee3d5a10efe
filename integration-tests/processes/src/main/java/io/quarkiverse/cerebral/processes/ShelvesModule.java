package io.quarkiverse.cerebral.processes;

import static io.quarkiverse.cerebral.Operators.broadcast;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.props;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Presence;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import java.util.List;
import org.jboss.logging.Logger;

/** One book for each shelf, with those who are reading it. */
@CerebralModule(value = "shelves", scope = Scope.APPLICATION, key = "shelf")
public class ShelvesModule {

    private static final Logger LOG = Logger.getLogger(ShelvesModule.class);

    public record Shelf(
            List<String> entries, int count, @Presence List<String> readers) {}

    @InitialState
    Shelf initial() {
        return new Shelf(List.of(), 0, List.of());
    }

    @Signal
    Sequence recorded() {
        return Book.add();
    }

    @Signal
    Sequence announced() {
        return sequence(Book.add(), broadcast("library.noticed"));
    }

    /** Stays in its turn for long enough that a test can pause or kill the node there. */
    @Signal
    Sequence announcedSlowly() {
        return sequence(
                effect(context -> {
                    LOG.infof("In the turn of %s", context.get(props("id")));
                    Thread.sleep(700);
                }),
                announced());
    }
}
