package org.acme.chat;

import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Presence;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import java.util.List;

// tag::module[]
@CerebralModule(value = "rooms", scope = Scope.APPLICATION, key = "room")
public class RoomsModule {

    public record Room(
            String name, List<String> lines, @Presence List<String> people) {}

    public record Line(String text) {}

    @InitialState
    Room initial(String name) {
        return new Room(name, List.of(), List.of());
    }

    @Signal(props = Line.class)
    Sequence said() {
        return sequence(push(moduleState(Room::lines), props(Line::text)));
    }
}
// end::module[]
