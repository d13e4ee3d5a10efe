package org.acme;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;

@CerebralModule("seat")
public class SeatModule {

    public record InRoom(long id) {}

    @Signal(props = InRoom.class)
    @Route(value = "/talks/:id", view = "room")
    Sequence taken() {
        return sequence(join("rooms", props(InRoom::id), "guest"));
    }

    @Signal(exposed = true, props = InRoom.class)
    Sequence clapped() {
        return sequence(run("rooms.clapped"), run("counter.clicked"));
    }
}
