package org.acme.nativebuild;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.join;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;
import static io.quarkiverse.cerebral.http.HttpOperators.into;
import static io.quarkiverse.cerebral.router.RouterOperators.setUrl;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Presence;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.router.Route;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.util.TypeLiteral;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The application of {@link NativeRegistrationTest}. Each type reaches the engine in one way only, and none is nested in a
 * module, so no registration covers for another.
 */
final class Library {

    private Library() {}

    interface Titled {
        String title();
    }

    record Book(String title, Author author) implements Titled {}

    record Author(String name) {}

    sealed interface Loan {}

    record Lent(String reader) implements Loan {}

    record Reserved(int position) implements Loan {}

    sealed interface Result<T> {}

    record Done<T>(T value) implements Result<T> {}

    record Failed<T>(String reason) implements Result<T> {}

    record Receipt(int number) {}

    record Bounded(int width) {}

    record InArray(int row) {}

    enum Genre {
        CRIME
    }

    abstract static class Pair<A, B> {
        public A first;
        public B second;
    }

    record Inherited(int depth) {}

    static class Label extends Pair<String, Inherited> {}

    record Review(int stars) {}

    @SuppressWarnings("ArrayRecordComponent")
    record Shelf(
            Optional<Book> book,
            List<Loan> loans,
            Result<Receipt> result,
            List<? extends Bounded> bounded,
            InArray[] array,
            Map<Genre, Label> labels,
            Review review,
            Object anything) {}

    record Opened(String title, String server) {}

    record Stamped(String stamp) {}

    record Total(int books) {}

    record Query(String title) {}

    sealed interface Lookup {}

    record Found(Copy copy) implements Lookup {}

    record Missing() implements Lookup {}

    record Copy(int number) {}

    public static class Barcode {
        public String code = "7";
    }

    record Made(int by) {}

    record Fetched(int from) {}

    record Answer(int stars) {}

    record Listed(int stars) {}

    record Read(int from) {}

    record Guest(String name) {}

    record Room(String topic, @Presence List<Guest> here) {}

    record Notes(String text) {}

    record Noted(String text) {}

    record Given(String text) {}

    record Counted(int count) {}

    interface Catalogue {
        Uni<Lookup> find(Query query);
    }

    @ApplicationScoped
    static class SlowCatalogue implements Catalogue {
        @Override
        public Uni<Lookup> find(Query query) {
            return Uni.createFrom().item(new Found(new Copy(query.title().length())));
        }

        @Blocking
        Barcode scan() {
            return new Barcode();
        }

        Fetched fetch() {
            return new Fetched(1);
        }
    }

    interface Clock {
        int hour();
    }

    /** It makes a step's function, but names no operator or tag. */
    static final class Actions {
        static Step.Action make() {
            return Actions::made;
        }

        private static Outcome made(ActionContext context) {
            return Outcome.output("made", new Made(1));
        }
    }

    @CerebralModule("shelf")
    static class ShelfModule {
        @Inject
        Catalogue catalogue;

        @Inject
        SlowCatalogue slow;

        @Inject
        Http http;

        @InitialState
        Shelf initial() {
            return Fixtures.shelf();
        }

        @Signal(props = Opened.class)
        @Route(value = "/shelf/:title", view = "shelf", json = true)
        Sequence opened() {
            return sequence(
                    call(catalogue::find).on(Found.class).otherwise(),
                    call(slow::scan),
                    action(Actions.make()),
                    action(context -> Outcome.output("fetched", slow.fetch())),
                    effect(context -> context.get(props("fetched").as(Read.class))),
                    effect(context -> context.provider("clock", Clock.class).hour()),
                    into(moduleState(Shelf::review), httpGet(string("{+props.server}reviews/one"))),
                    async(context -> http.get(context.get(props(Opened::server)) + "reviews/one")
                            .map(answer -> Outcome.output("answer", answer.result(Answer.class)))),
                    async(context -> http.get(context.get(props(Opened::server)) + "reviews/all")
                            .map(answer -> Outcome.output("all", answer.result(new TypeLiteral<List<Listed>>() {})))),
                    set(moduleState(Shelf::anything), props(Opened::title)),
                    join("rooms", "hall", Map.of("name", "guest")),
                    setUrl("/shelf/other"));
        }

        @Signal(exposed = true)
        Shelf stamped(Shelf shelf, Stamped stamped) {
            return shelf;
        }

        @Computed
        Total total(Shelf shelf) {
            return Fixtures.total();
        }
    }

    @CerebralModule(value = "rooms", scope = Scope.APPLICATION, key = "room")
    static class RoomsModule {
        @InitialState
        Room initial(String room) {
            return new Room(room, List.of());
        }
    }

    abstract static class Holding<S> {
        abstract Object first();

        @InitialState
        @SuppressWarnings("unchecked")
        S initial() {
            return (S) first();
        }
    }

    @CerebralModule("counter")
    static class CounterModule extends Holding<Counted> {
        @Override
        Object first() {
            return Fixtures.counted();
        }
    }

    @Singleton
    static class Definitions {
        @CerebralModule("notes")
        ModuleDefinition notes() {
            return ModuleDefinition.create()
                    .state(new Notes(""))
                    .provider("clock", Clock.class, context -> () -> 9)
                    .signal("noted", Noted.class, sequence(set(moduleState("text"), props("text"))))
                    .expose("noted");
        }
    }

    @Path("/notes")
    static class NotesResource {
        @Inject
        Cerebral cerebral;

        @GET
        public Uni<String> note() {
            return cerebral.run("notes.noted", new Given("given")).replaceWith("done");
        }
    }

    @Path("/reviews")
    @Produces("application/json")
    static class ReviewsResource {
        @GET
        @Path("one")
        public String one() {
            return "{\"stars\": 4}";
        }

        @GET
        @Path("all")
        public String all() {
            return "[{\"stars\": 4}]";
        }
    }

    /** Makes values where the build does not look for them: in a class that names nothing of Cerebral. */
    static final class Fixtures {
        static Shelf shelf() {
            Label label = new Label();
            label.second = new Inherited(1);
            return new Shelf(
                    Optional.of(new Book("Emma", new Author("Austen"))),
                    List.of(new Lent("reader"), new Reserved(1)),
                    new Done<>(new Receipt(1)),
                    List.of(new Bounded(1)),
                    new InArray[] {new InArray(1)},
                    Map.of(Genre.CRIME, label),
                    null,
                    null);
        }

        static Total total() {
            return new Total(1);
        }

        static Object counted() {
            return new Counted(0);
        }
    }
}
