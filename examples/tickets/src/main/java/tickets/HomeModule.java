package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tickets.catalogue.Artist;

/** The list of artists. Its filters are mapped to the URL, so each choice can be bookmarked and undone with Back. */
@CerebralModule("home")
public class HomeModule {

    public record Filters(
            @Nullable String name,
            @Nullable String genre,
            @Nullable String city) {}

    public record Home(Filters filters, List<Artist> artists, List<String> genres, List<String> cities) {}

    @InitialState
    Home initial() {
        return new Home(
                new Filters(null, null, null),
                List.of(),
                List.of("electronic", "folk", "indie", "jazz", "rock"),
                List.of("Berlin", "Dublin", "Ghent", "Lisbon", "Oslo", "Porto"));
    }

    @Route(value = "/", view = "home")
    RouteDefinition url(RouteDefinition route) {
        return route.signal("home.opened")
                .map("name", moduleState("filters.name"))
                .map("genre", moduleState("filters.genre"))
                .map("city", moduleState("filters.city"));
    }

    @Signal
    Sequence opened() {
        return sequence(ShopModule.START_PAGE, loadArtists()).latest();
    }

    /** Only changes state: the router moves the address bar. */
    @Signal(exposed = true, props = Filters.class)
    Sequence filtered() {
        return sequence(filter("genre"), filter("city"), loadArtists()).latest();
    }

    /** An empty choice means any, and stays out of the URL. */
    private static Step filter(String name) {
        return when(props(name))
                .on(true, set(moduleState("filters." + name), props(name)))
                .on(false, unset(moduleState("filters." + name)));
    }

    private static Step loadArtists() {
        return httpGet("/artists", moduleState("filters"))
                .on("success", set(moduleState("artists"), props("response.result")));
    }
}
