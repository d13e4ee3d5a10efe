package io.quarkiverse.cerebral.deployment;

import static io.quarkiverse.cerebral.Operators.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jboss.jandex.Index;
import org.junit.jupiter.api.Test;

/** The build's checks of routes, on a real index but without starting Quarkus. */
@SuppressWarnings({"UnusedMethod", "UnusedVariable"})
class RouteMistakesTest {

    private final List<String> mistakes = new ArrayList<>();

    abstract static class Listing {
        @Signal
        @Route("")
        Sequence listed() {
            return sequence();
        }
    }

    @CerebralModule("users")
    @Route("/users/")
    static class Users extends Listing {
        @Signal
        @Route("/:id")
        Sequence opened() {
            return sequence();
        }

        @Route("/new")
        RouteDefinition created(RouteDefinition route) {
            return route;
        }
    }

    @Test
    void routesGetTheirPrefixAndTheMoreSpecificComesFirst() throws IOException {
        assertThat(scan(Users.class, Listing.class))
                .extracting(route -> route.pattern() + " " + route.signal())
                .containsExactly("/users/new null", "/users/:id users.opened", "/users users.listed");
        assertThat(mistakes).isEmpty();
    }

    @CerebralModule("people")
    static class People {
        @Signal
        @Route("/users/:name/")
        Sequence opened() {
            return sequence();
        }
    }

    @Test
    void aRouteThatNoUrlReachesNamesItsRival() throws IOException {
        scan(Users.class, People.class);

        assertThat(mistakes)
                .containsExactly("People#opened(): No URL can reach /users/:name/: each goes to /users/:id of"
                        + " Users#opened() first. Change a pattern, or remove this route.");
    }

    @CerebralModule("wrong")
    @Route(value = "/w", view = "page")
    static class Wrong {
        @Signal
        @Route("users")
        Sequence noSlash() {
            return sequence();
        }

        @Signal
        @Route("/{id}")
        Sequence braces() {
            return sequence();
        }

        @Route("/a")
        Sequence noSignal() {
            return sequence();
        }

        @Route("/b")
        RouteDefinition noParameter() {
            return RouteDefinition.route("/b");
        }

        @Route("/c")
        private RouteDefinition hidden(RouteDefinition route) {
            return route;
        }
    }

    static class Stray {
        @Route("/stray")
        RouteDefinition mapped(RouteDefinition route) {
            return route;
        }
    }

    @Test
    void everyMistakeIsReportedWithItsPlaceAndRemedy() throws IOException {
        assertThat(scan(Wrong.class, Stray.class)).isEmpty();

        assertThat(mistakes)
                .containsExactly(
                        "Wrong: On a class, @Route only gives a prefix. Move view and json to the routes of its methods.",
                        "Wrong#noSlash(): The pattern \"users\" must start with a slash. Write \"/users\".",
                        "Wrong#braces(): Bad pattern \"/w/{id}\": a value is written :name, not {name}."
                                + " Write \\{ for the character itself.",
                        "Wrong#noSignal(): A @Route method must be a @Signal, or else take and return a RouteDefinition.",
                        "Wrong#noParameter(): This @Route method must take one RouteDefinition: the annotation's route,"
                                + " to add to.",
                        "Wrong#hidden(): This @Route method cannot be private. Remove the modifier.",
                        "Stray#mapped(): @Route works only in a module. Add @CerebralModule(\"name\") to Stray.");
    }

    private List<RouteBuildItem> scan(Class<?>... classes) throws IOException {
        Index index = Index.of(classes);
        List<ModuleBuildItem> modules =
                new ModuleScanner(index, this::note).scan(index.getAnnotations(ApiNames.MODULE), target -> false);
        RouteScanner scanner = new RouteScanner(index, this::note);
        List<RouteBuildItem> routes = scanner.scan(modules);
        scanner.reportStrays(index);
        return routes;
    }

    private void note(MistakeBuildItem mistake) {
        mistakes.add(mistake.toString().replace(getClass().getName() + "$", ""));
    }
}
