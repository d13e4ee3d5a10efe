package org.acme;

import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.UUID;

// tag::module[]
@CerebralModule(value = "todos", scope = Scope.SESSION)
public class TodosModule {

    public record Todo(UUID id, String title) {}

    public record Todos(List<Todo> all) {}

    public record Added(@NotBlank String title) {}

    public record Finished(UUID id) {}

    @InitialState
    Todos initial() {
        return new Todos(List.of());
    }

    @Signal
    @Route(value = "/todos", view = "todos")
    void opened() {}

    @Signal(exposed = true)
    void added(State state, Added added) {
        state.push(moduleState(Todos::all), new Todo(UUID.randomUUID(), added.title()));
    }

    @Signal(exposed = true)
    Todos finished(Todos todos, Finished finished) {
        return new Todos(todos.all().stream()
                .filter(todo -> !todo.id().equals(finished.id()))
                .toList());
    }
}
// end::module[]
