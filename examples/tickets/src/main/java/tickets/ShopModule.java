package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.router.Route;
import org.jspecify.annotations.Nullable;
import tickets.CartModule.Cart;
import tickets.CartModule.Line;
import tickets.LookingModule.Listed;
import tickets.SearchModule.Search;

/** The root module: what any page shows when something went wrong. */
@CerebralModule
public class ShopModule {

    public record Problem(String title, String text) {}

    public record Shop(@Nullable Problem problem) {}

    /** Request state lives on while a live page moves between routes, so each page starts with this. */
    static final Sequence START_PAGE =
            sequence("startPage", set(state(Shop::problem), null), set(state(Search::answered), false));

    static final Sequence NOT_FOUND = show(404, "Nothing is on here", "The link may be old, or the tour may be over.");

    @InitialState
    Shop initial() {
        return new Shop(null);
    }

    @Signal
    @Route(value = "/cart", view = "cart")
    Sequence cartOpened() {
        return sequence(START_PAGE, call(ShopModule::showsIn), run("looking.started"));
    }

    static Listed showsIn(Cart cart) {
        return new Listed(cart.lines().values().stream().map(Line::show).toList());
    }

    @Signal
    @Route(value = "/*", view = "layout")
    Sequence unknownPageOpened() {
        return NOT_FOUND;
    }

    /** Errors bubble up the modules, so this handles every call to the catalogue that has no path of its own. */
    @Catch(HttpProviderError.class)
    Sequence catalogueFailed() {
        return show(502, "The catalogue is not answering", "Your cart is safe. Please try again in a moment.");
    }

    private static Sequence show(int status, String title, String text) {
        return sequence("showProblem", set(state(Shop::problem), new Problem(title, text)), status(status));
    }
}
