package todomvc;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A visitor's todos, shared by all their tabs. */
@CerebralModule(value = "todos", scope = Scope.SESSION)
public class TodosModule {

    public record Todo(long id, String title, boolean completed) {}

    public record Todos(Map<String, Todo> byId, long lastId) {}

    public record Added(@Nullable String title) {}

    public record Toggled(long id, boolean completed) {}

    public record AllToggled(boolean completed) {}

    public record Chosen(long id) {}

    private static final Tag<Map<String, Todo>> ALL = moduleState("byId").mapOf(Todo.class);
    private static final Tag<Object> TODO = moduleState("byId.{props.id}");

    @InitialState
    Todos initial() {
        return new Todos(Map.of(), 0);
    }

    @Signal(exposed = true, props = Added.class)
    Sequence added() {
        return sequence(
                trimTitle(),
                when(props("title"))
                        .on(
                                true,
                                increment(moduleState("lastId")),
                                set(props("id"), moduleState("lastId")),
                                set(TODO, Map.of("id", props("id"), "title", props("title"), "completed", false))));
    }

    @Signal(exposed = true, props = Toggled.class)
    Sequence toggled() {
        return ifStillThere(set(moduleState("byId.{props.id}.completed"), props("completed")));
    }

    /** A todo that is left without a title is removed. */
    @Signal
    Sequence renamed() {
        return ifStillThere(
                trimTitle(),
                when(props("title"))
                        .on(true, set(moduleState("byId.{props.id}.title"), props("title")))
                        .on(false, unset(TODO)));
    }

    @Signal(exposed = true, props = Chosen.class)
    Sequence removed() {
        return sequence(unset(TODO));
    }

    @Signal(exposed = true, props = AllToggled.class)
    Sequence allToggled() {
        return sequence(effect(this::markAll));
    }

    @Signal(exposed = true)
    Sequence completedCleared() {
        return sequence(effect(this::dropCompleted));
    }

    @Computed
    long active(StateReader read) {
        return read.get(ALL).values().stream().filter(todo -> !todo.completed()).count();
    }

    @Computed
    long completed(StateReader read) {
        return read.get(ALL).values().stream().filter(Todo::completed).count();
    }

    void markAll(ActionContext context) {
        boolean completed = context.props(AllToggled.class).completed();
        for (Todo todo : context.get(ALL).values()) {
            context.state().set(moduleState("byId." + todo.id() + ".completed"), completed);
        }
    }

    void dropCompleted(ActionContext context) {
        for (Todo todo : context.get(ALL).values()) {
            if (todo.completed()) {
                context.state().unset(moduleState("byId." + todo.id()));
            }
        }
    }

    /** Another tab may have removed the todo. */
    private static Sequence ifStillThere(Step... steps) {
        return sequence(when(TODO).on(true, steps));
    }

    private static Step trimTitle() {
        return set(props("title"), props("title").as(String.class), title -> title == null ? "" : title.strip());
    }
}
