package tickets;

import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts each artist's uploads, so that every open page shows a new poster at once. */
@CerebralModule(value = "posters", scope = Scope.APPLICATION)
public class PostersModule {

    public record Posters(Map<String, Long> versions) {}

    public record Poster(String artist) {}

    @InitialState
    Posters initial() {
        return new Posters(Map.of());
    }

    @Signal
    void replaced(State state, Poster poster) {
        state.update(entry(moduleState(Posters::versions), poster.artist()), last -> last == null ? 1 : last + 1);
    }

    /** Null until one is uploaded. */
    @Computed
    @Nullable
    String url(Posters posters, Poster poster) {
        Long version = posters.versions().get(poster.artist());
        return version == null ? null : "/api/posters/" + poster.artist() + "?v=" + version;
    }
}
