package tickets;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Presence;
import io.quarkiverse.cerebral.Scope;
import java.util.List;

/** One instance for each show, which knows the pages that have it in view: the artist's page, or a cart that holds it. */
@CerebralModule(value = "shows", scope = Scope.APPLICATION, key = "show")
public class ShowsModule {

    public record Audience(@Presence List<String> pages) {}

    @InitialState
    Audience initial() {
        return new Audience(List.of());
    }
}
