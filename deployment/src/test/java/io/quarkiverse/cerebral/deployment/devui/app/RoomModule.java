package io.quarkiverse.cerebral.deployment.devui.app;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Presence;
import io.quarkiverse.cerebral.Scope;
import java.util.List;

@CerebralModule(value = "rooms", scope = Scope.APPLICATION, key = "room")
public class RoomModule {

    public record Room(String topic, @Presence List<String> here) {}

    @InitialState
    Room initial(String room) {
        return new Room("About the " + room, List.of());
    }
}
