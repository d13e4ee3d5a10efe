package todomvc;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import todomvc.TodosModule.*;

/** What one tab shows: its filter, and the todo that is being edited there. */
@CerebralModule("tab")
public class TabModule {

    public record Tab(String filter, @Nullable Long editing) {}

    public record Filtered(@Nullable String filter) {}

    private static final Tag<Long> EDITING = moduleState(Tab::editing);

    @InitialState
    Tab initial() {
        return new Tab("all", null);
    }

    @Signal
    @Route(value = "/:filter(active|completed)?", view = "todos")
    Tab opened(Filtered url) {
        return new Tab(Objects.requireNonNullElse(url.filter(), "all"), null);
    }

    @Signal(exposed = true)
    Tab editStarted(Tab tab, Chosen todo) {
        return new Tab(tab.filter(), todo.id());
    }

    /** The field also loses the focus after Escape, and by then nothing is being edited. */
    @Signal(exposed = true, props = Titled.class)
    Sequence editSaved() {
        return sequence(
                when(EDITING, props(Titled::id), Objects::equals).on(true, set(EDITING, null), run("todos.renamed")));
    }

    @Signal(exposed = true)
    Tab editCancelled(Tab tab) {
        return new Tab(tab.filter(), null);
    }

    @Computed
    List<Todo> visible(Tab tab, Todos todos) {
        return todos.byId().values().stream()
                .filter(todo -> tab.filter().equals("all")
                        || todo.completed() == tab.filter().equals("completed"))
                .toList();
    }
}
