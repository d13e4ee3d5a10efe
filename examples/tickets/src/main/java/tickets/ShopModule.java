package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.router.Route;
import org.jspecify.annotations.Nullable;

/** The root module: what any page shows when something went wrong. */
@CerebralModule
public class ShopModule {

    public record Problem(String title, String text) {}

    public record Shop(@Nullable Problem problem) {}

    /** Request state lives on while a live page moves between routes, so each page starts with this. */
    static final Sequence START_PAGE =
            sequence("startPage", set(state("problem"), null), set(state("search.answered"), false));

    static final Sequence NOT_FOUND = sequence(
            "notFound",
            set(state("problem"), new Problem("Nothing is on here", "The link may be old, or the tour may be over.")),
            status(404));

    @InitialState
    Shop initial() {
        return new Shop(null);
    }

    @Signal
    @Route(value = "/cart", view = "cart")
    Sequence cartOpened() {
        return sequence(START_PAGE);
    }

    @Signal
    @Route(value = "/*", view = "layout")
    Sequence unknownPageOpened() {
        return NOT_FOUND;
    }

    /** Errors bubble up the modules, so this handles every call to the catalogue that has no path of its own. */
    @Catch(HttpProviderError.class)
    Sequence catalogueFailed() {
        return sequence(
                set(
                        state("problem"),
                        new Problem(
                                "The catalogue is not answering", "Your cart is safe. Please try again in a moment.")),
                status(502));
    }
}
