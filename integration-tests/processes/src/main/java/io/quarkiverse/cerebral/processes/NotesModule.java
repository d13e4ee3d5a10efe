package io.quarkiverse.cerebral.processes;

import static io.quarkiverse.cerebral.Operators.sequence;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;

/** A book for each visitor. */
@CerebralModule(value = "notes", scope = Scope.SESSION)
public class NotesModule {

    @InitialState
    Book initial() {
        return Book.EMPTY;
    }

    @Signal
    @Route("/notes")
    Sequence opened() {
        return sequence();
    }

    @Signal(exposed = true, props = Book.Entry.class)
    Sequence recorded() {
        return Book.add();
    }
}
