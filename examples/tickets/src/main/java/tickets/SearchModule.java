package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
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

    /** The abort keeps a slow answer for "n" from replacing the one for "neon". */
    @Signal(exposed = true, props = Typed.class)
    Sequence typed() {
        return sequence(debounce(150)
                .on(
                        "continue",
                        httpAbort("/suggestions"),
                        when(props("name"))
                                .on(
                                        true,
                                        httpGet("/suggestions", Map.of("name", props("name")))
                                                .on(
                                                        "success",
                                                        set(moduleState("suggestions"), props("response.result")),
                                                        set(moduleState("answered"), true))
                                                .on("abort"))
                                .on(false, set(moduleState("answered"), false))));
    }
}
