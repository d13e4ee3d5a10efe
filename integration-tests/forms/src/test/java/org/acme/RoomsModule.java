package org.acme;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.*;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.NotFoundException;
import java.util.List;

@CerebralModule(value = "rooms", scope = Scope.APPLICATION, key = "id")
public class RoomsModule {

    public record Room(
            Talk.Summary talk, long claps, @Presence List<String> audience) {}

    @InitialState
    @Transactional
    Room initial(long id) {
        Talk talk = Talk.<Talk>findByIdOptional(id).orElseThrow(NotFoundException::new);
        return new Room(talk.summary(), 0, List.of());
    }

    @Signal
    Sequence clapped() {
        return sequence(increment(moduleState(Room::claps)));
    }
}
