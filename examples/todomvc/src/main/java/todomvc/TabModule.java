package todomvc;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.router.Route;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import todomvc.TodosModule.Chosen;
import todomvc.TodosModule.Todo;

/** What one tab shows: its filter, and the todo that is being edited there. */
@CerebralModule("tab")
public class TabModule {

    public record Tab(String filter, @Nullable Long editing) {}

    public record Filtered(String filter) {}

    public record Edited(long id, @Nullable String title) {}

    @InitialState
    Tab initial() {
        return new Tab("all", null);
    }

    @Signal
    @Route(value = "/", view = "todos")
    Sequence opened() {
        return sequence(set(moduleState("filter"), "all"));
    }

    @Signal(props = Filtered.class)
    @Route(value = "/:filter(active|completed)", view = "todos")
    Sequence filtered() {
        return sequence(set(moduleState("filter"), props("filter")));
    }

    @Signal(exposed = true, props = Chosen.class)
    Sequence editStarted() {
        return sequence(set(moduleState("editing"), props("id")));
    }

    /** The field also loses the focus after Escape, and by then nothing is being edited. */
    @Signal(exposed = true, props = Edited.class)
    Sequence editSaved() {
        return sequence(when(moduleState("editing"), props("id"), Objects::equals)
                .on(true, set(moduleState("editing"), null), run("todos.renamed")));
    }

    @Signal(exposed = true)
    Sequence editCancelled() {
        return sequence(set(moduleState("editing"), null));
    }

    @Computed
    List<Todo> visible(StateReader read) {
        String filter = read.get(moduleState("filter").as(String.class));
        return read.get(state("todos.byId").mapOf(Todo.class)).values().stream()
                .filter(todo -> filter.equals("all") || todo.completed() == filter.equals("completed"))
                .toList();
    }
}
