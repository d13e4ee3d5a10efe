package tickets;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.join;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.state;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import java.util.List;
import java.util.UUID;
import tickets.ShowsModule.Audience;
import tickets.catalogue.Show;

/** Puts a page among those that look at some shows, and counts the others. The page leaves them with its next route. */
@CerebralModule("looking")
public class LookingModule {

    /** {@code page} tells this page from the others, and {@code shows} are the ids of those that it has joined. */
    public record Looking(String page, List<String> shows) {}

    public record Listed(List<Show> shows) {}

    public record Asked(String show) {}

    @InitialState
    Looking initial() {
        return new Looking("", List.of());
    }

    @Signal(props = Listed.class)
    Sequence started() {
        return sequence(call(this::note), join("shows", moduleState(Looking::shows), moduleState(Looking::page)));
    }

    Looking note(Listed listed) {
        return new Looking(
                UUID.randomUUID().toString(),
                listed.shows().stream().map(Show::id).toList());
    }

    /** Another tab can put a show into the cart, which this page has then not joined. */
    @Computed
    long others(Looking looking, Asked asked, StateReader reader) {
        if (!looking.shows().contains(asked.show())) {
            return 0;
        }
        Audience audience = reader.get(state("shows.{props.show}").as(Audience.class));
        return audience.pages().stream()
                .filter(page -> !page.equals(looking.page()))
                .count();
    }
}
