package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tickets.catalogue.Artist;

/** An artist's page. */
@CerebralModule("artist")
public class ArtistModule {

    /**
     * What the page shows.
     *
     * @param posterRefusedFor the slug of the artist whose last upload was no picture
     */
    public record Page(@Nullable Artist shown, @Nullable String posterRefusedFor) {}

    public record Opened(String artist) {}

    public record Uploaded(
            @NotBlank String artist,
            @NotNull(message = "Choose a picture first.") FileValue poster) {}

    @Inject
    PosterFiles posterFiles;

    @InitialState
    Page initial() {
        return new Page(null, null);
    }

    @Signal(props = Opened.class)
    @Route(value = "/:artist([\\w-]+)-tickets", view = "artist")
    Sequence opened() {
        return sequence(
                        ShopModule.START_PAGE,
                        httpGet(string("/artists/{props.artist}"))
                                .on("success", set(moduleState("shown"), props("response.result")))
                                .on(404, ShopModule.NOT_FOUND))
                .latest();
    }

    @Signal(exposed = true, props = Uploaded.class)
    Sequence posterUploaded() {
        return sequence(httpGet(string("/artists/{props.artist}"))
                .on(
                        "success",
                        blocking(this::storePoster)
                                .on(
                                        "stored",
                                        set(moduleState("posterRefusedFor"), null),
                                        run("posters.replaced", Map.of("artist", props("response.result.slug"))))
                                .on("refused", set(moduleState("posterRefusedFor"), props("artist"))))
                .on(404, ShopModule.NOT_FOUND));
    }

    Outcome storePoster(ActionContext context) throws IOException {
        String slug = context.get(props("response.result.slug").as(String.class));
        FileValue poster = context.get(props("poster").as(FileValue.class));
        return Outcome.path(posterFiles.store(slug, poster) ? "stored" : "refused");
    }
}
