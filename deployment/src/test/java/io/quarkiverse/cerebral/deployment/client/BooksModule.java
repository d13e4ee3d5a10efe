package io.quarkiverse.cerebral.deployment.client;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.http.HttpOperators.httpAbort;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;
import static io.quarkiverse.cerebral.http.HttpOperators.httpPost;
import static io.quarkiverse.cerebral.http.HttpOperators.httpUploadFile;
import static io.quarkiverse.cerebral.http.HttpOperators.into;
import static io.quarkiverse.cerebral.http.HttpOptions.options;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** The examples of the manual. */
@CerebralModule("books")
public class BooksModule {

    public record Book(String title, int year) {}

    public record Books(Book current, List<String> found, String problem, List<Integer> progress) {}

    @InitialState
    Books initial() {
        return new Books(null, List.of(), null, List.of());
    }

    // tag::operators[]
    record Chosen(String id) {}

    @Signal(props = Chosen.class)
    Sequence opened() {
        return sequence(into(moduleState(Books::current), httpGet(string("/books/{props.id}")))
                .on(404, set(moduleState(Books::problem), "No such book")));
    }

    @Catch(HttpProviderError.class)
    Sequence requestFailed() {
        return sequence(set(moduleState(Books::problem), props("error.type")));
    }
    // end::operators[]

    // tag::gather[]
    record Review(@JsonProperty("review_text") String text) {}

    record Gathered(Book book, List<Review> reviews) {}

    @Signal(props = Chosen.class)
    Sequence reviewed() {
        return sequence(
                parallel(
                        into(props(Gathered::book), httpGet(string("/books/{props.id}"))),
                        into(props(Gathered::reviews), httpGet("/reviews", Map.of("book", props(Chosen::id))))),
                call(this::show));
    }

    Books show(Gathered gathered) {
        List<String> texts = gathered.reviews().stream().map(Review::text).toList();
        return new Books(gathered.book(), texts, null, List.of());
    }
    // end::gather[]

    // tag::action[]
    @Inject
    Http http;

    record Shelf(String shelf) {}

    record Newest(Book book) {}

    Uni<Newest> loadNewest(Shelf query) {
        return http.get("/newest", query).map(response -> new Newest(response.result(Book.class)));
    }
    // end::action[]

    @Signal
    Sequence shelfOpened() {
        return sequence(call(this::loadNewest), set(moduleState(Books::current), props(Newest::book)));
    }

    // tag::options[]
    record Loan(long id, String token) {}

    @Signal(props = Loan.class)
    Sequence borrowed() {
        return sequence(httpPost(
                "/loans",
                Map.of("book", props(Loan::id)),
                options()
                        .header("Authorization", string("Bearer {props.token}"))
                        .timeout(Duration.ofMinutes(1))));
    }
    // end::options[]

    // tag::abort[]
    record Search(String text) {}

    @Signal(props = Search.class)
    Sequence searched() {
        return sequence(
                httpAbort("^/search"),
                into(moduleState(Books::found), httpGet("/search", Map.of("q", props(Search::text))))
                        .on("abort"));
    }
    // end::abort[]

    // tag::upload[]
    @Signal
    Sequence coverChosen() {
        return sequence(httpUploadFile(
                "/covers",
                props("file"),
                options().name("cover").timeout(Duration.ofMinutes(10)).onProgress("books.uploadProgressed")));
    }

    @Signal
    Sequence uploadProgressed() {
        return sequence(push(moduleState(Books::progress), props("progress")));
    }
    // end::upload[]
}
