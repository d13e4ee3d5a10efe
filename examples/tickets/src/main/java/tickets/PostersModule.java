package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts each artist's uploads, so that every open page shows a new poster at once. */
@CerebralModule(value = "posters", scope = Scope.APPLICATION)
public class PostersModule {

    public record Posters(Map<String, Long> versions) {}

    private static final Tag<Object> VERSION = moduleState("versions.{props.artist}");

    @InitialState
    Posters initial() {
        return new Posters(Map.of());
    }

    @Signal
    Sequence replaced() {
        return sequence(when(VERSION).on(true, increment(VERSION)).on(false, set(VERSION, 1)));
    }

    /** Null until one is uploaded. */
    @Computed
    @Nullable
    String url(StateReader read) {
        return read.has(VERSION) ? "/api/posters/" + read.get(props("artist")) + "?v=" + read.get(VERSION) : null;
    }
}
