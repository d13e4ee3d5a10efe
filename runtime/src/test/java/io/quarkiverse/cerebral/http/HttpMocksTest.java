package io.quarkiverse.cerebral.http;

import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.http.HttpOperators.httpAbort;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;
import static io.quarkiverse.cerebral.http.HttpOperators.httpPost;
import static io.quarkiverse.cerebral.http.HttpOptions.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.Snapshot;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The provider in the test kit, without Quarkus. */
class HttpMocksTest {

    record Book(String title, int year) {}

    private static final ModuleDefinition BOOKS = ModuleDefinition.create()
            .state(Map.of("shown", ""))
            .signal(
                    "opened",
                    sequence(httpGet(string("/books/{props.id}"))
                            .on("success", set(state("shown"), props("response.result.title")))
                            .on(404, set(state("shown"), props("error.response.result")))
                            .on("timeout", set(state("shown"), "too slow"))))
            .signal(
                    "searched",
                    sequence(
                            httpAbort("q=a$"),
                            httpGet("/search", Map.of("q", props("text")))
                                    .on("success", set(state("shown"), props("response.result")))
                                    .on("abort", set(props("aborted"), true))))
            .signal(
                    "borrowed",
                    sequence(httpPost(
                            "/loans",
                            Map.of("book", props("id")),
                            options().header("X-Shelf", props("id")).timeout(Duration.ofSeconds(2)))))
            .signal(
                    "counted",
                    sequence(async(context -> context.provider(Http.class)
                            .get("/books/1")
                            .map(response -> Outcome.output(
                                    "year", response.result(Book.class).year())))));

    private final CerebralTest test = CerebralTest.of(BOOKS);

    private Object opened() {
        return test.run("opened", Map.of("id", 1)).get(state("shown"));
    }

    @Test
    void aResponseAMapOrAnErrorDecidesThePath() {
        // tag::mock[]
        test.mockResolved("http.get", HttpResponse.of(200, new Book("Pan", 1894)))
                .mockResolved("http.get", Map.of("status", 404, "result", "No such book"))
                .mockRejected(
                        "http.get",
                        new HttpProviderError(HttpProviderError.Type.TIMEOUT, "Too slow", HttpResponse.of(0, null)));
        // end::mock[]

        assertThat(List.of(opened(), opened(), opened())).containsExactly("Pan", "No such book", "too slow");
    }

    @Test
    void anActionGetsATypedResultOrTheErrorOfABadStatus() {
        test.mockResolved("http.get", Map.of("result", Map.of("title", "Sult", "year", 1890, "more", 1)))
                .mockResolved("http.get", HttpResponse.of(500, ""));

        assertThat(test.run("counted").props()).containsEntry("year", 1890L);
        assertThatThrownBy(() -> test.run("counted"))
                .isInstanceOf(HttpProviderError.class)
                .hasMessage("GET /books/1 answered 500.");
    }

    @Test
    void anErrorWithoutAPathIsThrownAsItIs() {
        test.mockResolved("http.get", HttpResponse.of(500, ""));

        assertThatThrownBy(this::opened).isInstanceOf(HttpProviderError.class).hasNoSuppressedExceptions();
    }

    @Test
    void aMockThatHasNotAnsweredIsAborted() {
        test.mock("http.get", Uni.createFrom().nothing()).mockResolved("http.get", HttpResponse.of(200, "ab"));
        Execution slow = test.send("searched", Map.of("text", "a"));
        assertThat(slow.isDone()).isFalse();

        test.run("searched", Map.of("text", "ab"));

        assertThat(test.await(slow).props()).containsEntry("aborted", true);
        assertThat(test.get(state("shown"))).isEqualTo("ab");
    }

    @Test
    void aCallWithoutAMockSaysHowToAddOne() {
        test.mockResolved("http.post", null);

        assertThatThrownBy(this::opened)
                .hasMessageContaining("http.get is not mocked")
                .hasMessageContaining("mockResolved(\"http.get\"");
        assertThat(test.run("borrowed", Map.of("id", 1)).get(props("response.status")))
                .isEqualTo(200L);
    }

    @Test
    void aSnapshotShowsTheCallWithItsTagsRead() {
        Snapshot snapshot = Snapshot.of(BOOKS)
                .mockResolved("http.post", HttpResponse.of(201, Map.of("X-Id", "7"), null))
                .run("borrowed", Map.of("id", 4));

        assertThat(snapshot.toString())
                .contains(
                        "call http.post(\"/loans\", {\"book\": 4}, {\"headers\": {\"X-Shelf\": 4}, \"timeout\": 2000})")
                .contains("resolved {\"headers\": {\"x-id\": \"7\"}, \"result\": null, \"status\": 201}");
    }
}
