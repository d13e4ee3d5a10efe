package org.acme.chat;

import static io.quarkiverse.cerebral.Tags.moduleState;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.State;
import java.util.List;

// tag::module[]
@CerebralModule(value = "inboxes", scope = Scope.APPLICATION, key = "user")
public class InboxesModule {

    public record Inbox(List<String> unread) {}

    public record Notification(String user, String text) {}

    @InitialState
    Inbox initial() {
        return new Inbox(List.of());
    }

    @Signal
    void notified(State state, Notification notification) {
        state.push(moduleState(Inbox::unread), notification.text());
    }

    @Signal
    Inbox emptied() {
        return initial();
    }
}
// end::module[]
