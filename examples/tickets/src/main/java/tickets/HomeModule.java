package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.*;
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

    private static final Tag<Filters> FILTERS = moduleState(Home::filters);
    private static final Step LOAD_ARTISTS = into(moduleState(Home::artists), httpGet("/artists", FILTERS));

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
                .map("name", FILTERS.at(Filters::name))
                .map("genre", FILTERS.at(Filters::genre))
                .map("city", FILTERS.at(Filters::city));
    }

    @Signal
    Sequence opened() {
        return sequence(ShopModule.START_PAGE, LOAD_ARTISTS).latest();
    }

    /** Only changes state: the router moves the address bar. */
    @Signal(exposed = true, props = Filters.class)
    Sequence filtered() {
        return sequence(choose(Filters::genre), choose(Filters::city), LOAD_ARTISTS)
                .latest();
    }

    /** An empty choice means any, and stays out of the URL. */
    private static Step choose(Accessor<Filters, @Nullable String> filter) {
        return set(FILTERS.at(filter), props(filter), choice -> "".equals(choice) ? null : choice);
    }
}
