package io.quarkiverse.cerebral.http;

import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.http.HttpOperators.httpAbort;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;
import static io.quarkiverse.cerebral.http.HttpOperators.into;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.testing.CerebralTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** {@code into} in the test kit, without Quarkus. */
class TypedAnswersTest {

    record Book(String title, int year) {}

    record Shelf(List<Book> books, String note) {}

    private static final Shelf BEFORE = new Shelf(List.of(new Book("Sult", 1890)), "");

    @CerebralModule("shelf")
    static class ShelfModule {

        @InitialState
        Shelf initial() {
            return BEFORE;
        }

        @Signal
        Sequence opened() {
            return sequence(into(moduleState(Shelf::books), httpGet("/books"))
                    .on(203, set(moduleState(Shelf::note), "cached"))
                    .on("error", set(moduleState(Shelf::note), string("failed with {props.error.response.status}"))));
        }
    }

    private Shelf after(int status, Object result) {
        try (CerebralTest test = CerebralTest.of(new ShelfModule())) {
            return test.mockResolved("http.get", HttpResponse.of(status, result))
                    .run("shelf.opened")
                    .get(state(Shelf.class));
        }
    }

    @Test
    void theAnswerIsSetWithOrWithoutAPathForIt() {
        List<Book> pan = List.of(new Book("Pan", 1894));

        assertThat(after(200, List.of(Map.of("title", "Pan", "year", 1894, "more", 1))))
                .isEqualTo(new Shelf(pan, ""));
        assertThat(after(203, pan)).isEqualTo(new Shelf(pan, "cached"));
        assertThat(after(204, "")).isEqualTo(new Shelf(null, ""));
    }

    @Test
    void anErrorOrAnAnswerOfAnotherShapeLeavesTheTarget() {
        assertThat(after(500, List.of())).isEqualTo(new Shelf(BEFORE.books(), "failed with 500"));
        assertThat(after(200, Map.of("title", "Pan"))).isEqualTo(new Shelf(BEFORE.books(), "failed with 200"));
    }

    record Opened(int id) {}

    record Gathered(Book book, List<Book> related) {}

    @Test
    void theFlowCheckKnowsWhichPropsAnAnswerSupplies() {
        Step book = into(props(Gathered::book), httpGet("/book"));
        Step related = into(props(Gathered::related), httpGet("/related"));
        Step show = set(state("books"), props(Gathered::related));

        try (CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .state(BEFORE)
                .signal("opened", Opened.class, sequence(parallel(book, related), show)))) {
            test.mockResolved("http.get", HttpResponse.of(200, new Book("Pan", 1894)))
                    .mockResolved("http.get", HttpResponse.of(200, List.of()));

            assertThat(test.run("opened", new Opened(1)).get(state("books"))).isEqualTo(List.of());
        }
        assertThatThrownBy(() -> CerebralTest.of(ModuleDefinition.create()
                                .state(BEFORE)
                                .signal("opened", Opened.class, sequence(book, show)))
                        .run("opened"))
                .hasMessageContainingAll("No earlier step can have supplied", "related");
    }

    @Test
    void aMistakeSaysWhatIsAccepted() {
        assertThatThrownBy(() -> into(moduleState(Shelf::note), httpAbort("a")))
                .hasMessage(
                        "into(moduleState.note, httpAbort(\"a\")): the step must be a request, such as httpGet(...).");
        assertThatThrownBy(() -> into(moduleState(Shelf::note), httpGet("/a").on(404)))
                .hasMessageEndingWith("the request has paths. Put them after into(...).");
        assertThatThrownBy(() -> into(string("a"), httpGet("/a")))
                .hasMessageEndingWith("the target is no path. Use a state or props tag.");
    }
}
