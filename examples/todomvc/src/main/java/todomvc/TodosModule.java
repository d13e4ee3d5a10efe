package todomvc;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A visitor's todos, shared by all their tabs. */
@CerebralModule(value = "todos", scope = Scope.SESSION)
public class TodosModule {

    public record Todo(long id, String title, boolean completed) {}

    public record Todos(Map<Long, Todo> byId, long lastId) {}

    public record Added(@Nullable String title) {}

    public record Titled(long id, String title) {
        public Titled {
            title = Objects.requireNonNullElse(title, "").strip();
        }
    }

    public record Toggled(long id, boolean completed) {}

    public record AllToggled(boolean completed) {}

    public record Chosen(long id) {}

    private static final Tag<Map<Long, Todo>> ALL = moduleState(Todos::byId);
    private static final Tag<Todo> TODO = entry(ALL, props(Chosen::id));

    @InitialState
    Todos initial() {
        return new Todos(Map.of(), 0);
    }

    @Signal(exposed = true)
    void added(State state, Added added) {
        if (added.title() != null && !added.title().isBlank()) {
            long id = state.update(moduleState(Todos::lastId), last -> last + 1);
            state.set(entry(ALL, id), new Todo(id, added.title().strip(), false));
        }
    }

    /** Another tab may have removed the todo. */
    @Signal(exposed = true, props = Toggled.class)
    Sequence toggled() {
        return sequence(when(TODO).on(true, set(TODO.at(Todo::completed), props(Toggled::completed))));
    }

    /** A todo that is left without a title is removed. */
    @Signal(props = Titled.class)
    Sequence renamed() {
        return sequence(when(props(Titled::title))
                .on(true, when(TODO).on(true, set(TODO.at(Todo::title), props(Titled::title))))
                .on(false, unset(TODO)));
    }

    @Signal(exposed = true, props = Chosen.class)
    Sequence removed() {
        return sequence(unset(TODO));
    }

    @Signal(exposed = true)
    void allToggled(State state, Todos todos, AllToggled all) {
        todos.byId().keySet().forEach(id -> state.set(entry(ALL, id).at(Todo::completed), all.completed()));
    }

    @Signal(exposed = true)
    void completedCleared(State state, Todos todos) {
        todos.byId().values().stream().filter(Todo::completed).forEach(todo -> state.unset(entry(ALL, todo.id())));
    }

    @Computed
    long completed(Todos todos) {
        return todos.byId().values().stream().filter(Todo::completed).count();
    }

    @Computed
    long active(Todos todos) {
        return todos.byId().size() - completed(todos);
    }
}
