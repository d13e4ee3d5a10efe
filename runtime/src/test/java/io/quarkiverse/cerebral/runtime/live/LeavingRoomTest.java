package io.quarkiverse.cerebral.runtime.live;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.redirect;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.TestPage;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A page that moves on must not render its old view once it has left the instances which that view reads. */
public class LeavingRoomTest {

    public record Room(String topic) {}

    @CerebralModule(value = "rooms", scope = Scope.APPLICATION, key = "room")
    static class RoomsModule {
        @InitialState
        Room initial() {
            return new Room("Open");
        }

        /** The write makes the page due for an update, just before the broadcast takes it away. */
        @Signal
        Sequence closed() {
            return sequence(set(moduleState(Room::topic), "Closed"), broadcast("visit.ejected"));
        }
    }

    @CerebralModule("visit")
    static class VisitModule {
        @Signal
        @Route(value = "/hall", view = "leaving/room")
        Sequence entered() {
            return sequence(join("rooms", "hall"));
        }

        @Signal
        Sequence ejected() {
            return sequence(redirect("/lobby"));
        }

        @Signal
        @Route(value = "/lobby", view = "leaving/lobby")
        void left() {}
    }

    @Test
    void anUpdateThatWasDueWaitsForTheNextView() {
        try (CerebralTest test = CerebralTest.of(new RoomsModule(), new VisitModule());
                TestPage page = TestPage.open(test, "/hall")) {
            assertThat(page.text("p")).isEqualTo("Open");

            test.newVisitor().run("rooms.closed", Map.of("room", "hall"));

            assertThat(page.text("p")).isEqualTo("Lobby");
        }
    }
}
