package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.*;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tickets.catalogue.Artist;

/** Suggestions while typing. */
@CerebralModule("search")
public class SearchModule {

    public record Search(List<Artist> suggestions, boolean answered) {}

    public record Typed(@Nullable String name) {}

    @InitialState
    Search initial() {
        return new Search(List.of(), false);
    }

    /** Each key cancels the run of the one before, so a slow answer for "n" never replaces the one for "neon". */
    @Signal(exposed = true, props = Typed.class)
    Sequence typed() {
        Step suggest =
                into(moduleState(Search::suggestions), httpGet("/suggestions", Map.of("name", props(Typed::name))));
        return sequence(
                        delay(150),
                        when(props(Typed::name))
                                .on(true, suggest, set(moduleState(Search::answered), true))
                                .on(false, set(moduleState(Search::answered), false)))
                .latest();
    }
}
