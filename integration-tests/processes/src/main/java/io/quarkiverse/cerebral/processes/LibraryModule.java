package io.quarkiverse.cerebral.processes;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.join;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way to the shelves. An entry's id chooses its shelf, so that writers who know only ids spread over two of them. */
@CerebralModule("library")
public class LibraryModule {

    public record Shown(List<String> entries, int count, List<String> notices) {}

    public record Opened(String shelf, @Nullable String reader) {}

    public record Placed(String shelf) {}

    @InitialState
    Shown initial() {
        return new Shown(List.of(), 0, List.of());
    }

    static Placed place(Book.Entry entry) {
        return new Placed(entry.id().matches(".*[13579]") ? "odd" : "even");
    }

    @Signal(props = Opened.class)
    @Route(value = "/library/:shelf", view = "library")
    Sequence opened() {
        return sequence(join("shelves", props(Opened::shelf), props(Opened::reader)));
    }

    @Signal(props = Placed.class)
    @Route("/shelves/:shelf")
    Sequence listed() {
        return sequence(join("shelves", props(Placed::shelf)), call(LibraryModule::copy));
    }

    static Shown copy(ShelvesModule.Shelf shelf) {
        return new Shown(shelf.entries(), shelf.count(), List.of());
    }

    @Signal(exposed = true, props = Book.Entry.class)
    Sequence recorded() {
        return sequence(call(LibraryModule::place), run("shelves.recorded"));
    }

    /** Gives the entry a shelf of its own. */
    @Signal(exposed = true, props = Book.Entry.class)
    Sequence shelved() {
        return sequence(call(LibraryModule::placeAlone), run("shelves.recorded"));
    }

    static Placed placeAlone(Book.Entry entry) {
        return new Placed(entry.id());
    }

    @Signal(exposed = true, props = Book.Entry.class)
    Sequence announced() {
        return sequence(call(LibraryModule::place), run("shelves.announced"));
    }

    @Signal(exposed = true, props = Book.Entry.class)
    Sequence announcedSlowly() {
        return sequence(call(LibraryModule::place), run("shelves.announcedSlowly"));
    }

    @Signal(props = Book.Entry.class)
    Sequence noticed() {
        return sequence(push(moduleState(Shown::notices), props(Book.Entry::id)));
    }
}
