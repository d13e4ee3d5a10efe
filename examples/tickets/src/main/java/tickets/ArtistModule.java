package tickets;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.router.Route;
import io.smallrye.common.annotation.Blocking;
import jakarta.inject.Inject;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import tickets.LookingModule.Listed;
import tickets.catalogue.Artist;

/** An artist's page. */
@CerebralModule("artist")
public class ArtistModule {

    /** {@code posterRefusedFor} is the slug of the artist whose last upload was no picture. */
    public record Page(@Nullable Artist shown, @Nullable String posterRefusedFor) {}

    public record Opened(String artist) {}

    public record Uploaded(
            @NotBlank String artist,
            @NotNull(message = "Choose a picture first.") FileValue poster) {}

    private static final Step FIND_ARTIST = httpGet(string("/artists/{props.artist}"));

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
                        into(moduleState(Page::shown), FIND_ARTIST)
                                .on(
                                        "success",
                                        set(
                                                props(Listed::shows),
                                                moduleState(Page::shown).at(Artist::shows)),
                                        run("looking.started"))
                                .on(404, ShopModule.NOT_FOUND))
                .latest();
    }

    @Signal(exposed = true, props = Uploaded.class)
    Sequence posterUploaded() {
        Step store = call(this::storePoster)
                .on(true, set(moduleState(Page::posterRefusedFor), null), run("posters.replaced"))
                .on(false, set(moduleState(Page::posterRefusedFor), props(Uploaded::artist)));
        return sequence(FIND_ARTIST.on("success", store).on(404, ShopModule.NOT_FOUND));
    }

    @Blocking
    boolean storePoster(Uploaded upload) throws IOException {
        return posterFiles.store(upload.artist(), upload.poster());
    }
}
