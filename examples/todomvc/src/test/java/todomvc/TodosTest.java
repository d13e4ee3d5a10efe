package todomvc;

import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.testing.CerebralTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import todomvc.TodosModule.Todo;

/** The signals, without Quarkus. */
class TodosTest {

    private final CerebralTest tab = CerebralTest.of(new TodosModule(), new TabModule());

    private void add(String... titles) {
        for (String title : titles) {
            tab.run("todos.added", Map.of("title", title));
        }
    }

    private static List<Todo> visible(CerebralTest in) {
        return in.get(state("tab.visible").listOf(Todo.class));
    }

    @Test
    void titlesAreTrimmedAndBlankOnesIgnored() {
        add("  Buy tea ", "   ", "Feed the cat");
        tab.run("todos.added");

        assertThat(visible(tab)).containsExactly(new Todo(1, "Buy tea", false), new Todo(2, "Feed the cat", false));
    }

    @Test
    void todosKeepTheirOrderAndNoIdComesBack() {
        add("a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k");
        tab.run("todos.removed", Map.of("id", 11));
        tab.run("todos.toggled", Map.of("id", 1, "completed", true));
        add("l");

        assertThat(visible(tab)).extracting(Todo::id).containsExactly(1L, 2L, 3L, 4L, 5L, 6L, 7L, 8L, 9L, 10L, 12L);
    }

    @Test
    void theCountsFollowTogglingAndClearing() {
        add("a", "b", "c");

        tab.run("todos.allToggled", Map.of("completed", true));
        tab.run("todos.toggled", Map.of("id", 2, "completed", false));
        assertThat(tab.get(state("todos.active"))).isEqualTo(1L);
        assertThat(tab.get(state("todos.completed"))).isEqualTo(2L);

        tab.run("todos.completedCleared");
        assertThat(visible(tab)).containsExactly(new Todo(2, "b", false));
    }

    @Test
    void theBlurThatFollowsEscapeSavesNothing() {
        add("a");

        tab.run("tab.editStarted", Map.of("id", 1));
        tab.run("tab.editCancelled");
        tab.run("tab.editSaved", Map.of("id", 1, "title", "changed"));

        assertThat(visible(tab)).extracting(Todo::title).containsExactly("a");
    }

    @Test
    void aTodoThatAnotherTabRemovedDoesNotComeBack() {
        add("a");
        tab.run("tab.editStarted", Map.of("id", 1));

        tab.newRequest().run("todos.removed", Map.of("id", 1));
        tab.run("tab.editSaved", Map.of("id", 1, "title", "changed"));
        tab.run("todos.toggled", Map.of("id", 1, "completed", true));

        assertThat(visible(tab)).isEmpty();
    }

    @Test
    void todosBelongToTheVisitorAndTheFilterToTheTab() {
        add("a", "b");
        tab.run("todos.toggled", Map.of("id", 1, "completed", true));

        tab.visit("/completed");

        assertThat(visible(tab)).extracting(Todo::title).containsExactly("a");
        assertThat(visible(tab.newRequest())).extracting(Todo::title).containsExactly("a", "b");
        assertThat(visible(tab.newVisitor())).isEmpty();
    }
}
