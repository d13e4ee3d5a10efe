package todomvc;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.TestPage;
import io.quarkus.test.junit.QuarkusTest;
import org.junit.jupiter.api.Test;

/** The template and the signals together, without a browser. */
@QuarkusTest
class TodosPageTest {

    private static void add(TestPage page, String title) {
        page.fill(".new-todo", title).press(".new-todo", "enter");
    }

    @Test
    void aTodoIsAddedEditedCompletedAndCleared() {
        try (CerebralTest test = CerebralTest.ofApplication();
                TestPage page = TestPage.open(test, "/")) {
            add(page, "Buy tea");
            assertThat(page.text(".todo-count")).isEqualTo("1 item left");

            page.doubleClick(".todo-list label").fill(".edit", "Buy coffee").press(".edit", "enter");
            page.click(".toggle");
            assertThat(page.texts("li.completed label")).containsExactly("Buy coffee");
            assertThat(page.text(".todo-count")).isEqualTo("0 items left");

            page.click(".clear-completed");
            assertThat(page.texts(".main, .footer")).isEmpty();
        }
    }

    @Test
    void aSecondTabSeesTheTodosThroughItsOwnFilter() {
        try (CerebralTest test = CerebralTest.ofApplication();
                TestPage first = TestPage.open(test, "/");
                TestPage second = TestPage.open(test.newRequest(), "/#/completed")) {
            add(first, "Buy tea");
            add(first, "Feed the cat");

            first.click("li:first-child .toggle");

            assertThat(first.texts(".todo-list label")).containsExactly("Buy tea", "Feed the cat");
            assertThat(second.texts(".todo-list label")).containsExactly("Buy tea");
            assertThat(second.text(".filters .selected")).isEqualTo("Completed");
        }
    }
}
