package org.acme.chat;

import static io.quarkiverse.cerebral.Operators.join;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.props;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import jakarta.validation.constraints.NotBlank;

// tag::module[]
@CerebralModule("chat")
public class ChatModule {

    public record Opened(String room, String name) {}

    public record Said(@NotBlank String room, @NotBlank String text) {}

    @Signal(props = Opened.class)
    @Route(value = "/rooms/:room", view = "room")
    Sequence opened() {
        return sequence(join("rooms", props(Opened::room), props(Opened::name)));
    }

    @Signal(exposed = true, props = Said.class)
    Sequence said() {
        return sequence(run("rooms.said"));
    }
}
// end::module[]
