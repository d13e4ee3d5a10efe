package io.quarkiverse.cerebral.runtime.live.protocol;

import io.quarkiverse.cerebral.runtime.routing.PageEvents.PageEvent;
import io.quarkiverse.cerebral.runtime.web.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message from a live page to its browser. The other side is in {@code src/main/js/live/protocol.js}. */
public sealed interface ServerMessage {

    /**
     * Lets the browser in.
     *
     * @param page the secret with which to resume
     * @param fresh whether the page's former state was gone
     * @param maxPart the most bytes in one message of the socket
     * @param source the HTML that the browser loaded, if scripts may have changed it there
     */
    record Joined(
            String page,
            boolean fresh,
            long heartbeatMillis,
            long maxMessage,
            int maxQueued,
            int maxPart,
            @Nullable String source)
            implements ServerMessage {}

    /**
     * All that has changed since the last one.
     *
     * @param failure one that belongs to no event
     */
    record Update(
            long number,
            Patch patch,
            List<Move> moves,
            List<Done> done,
            List<PageEvent> events,
            @Nullable Problem failure)
            implements ServerMessage {}

    /** How many bytes of the upload are stored. */
    record Received(long bytes) implements ServerMessage {}

    record Ping() implements ServerMessage {}

    /**
     * A change of the address bar.
     *
     * @param load whether the browser is to request the URL itself
     * @param after the last event that had started when it was made
     */
    record Move(String url, boolean replace, boolean load, long after) {}

    /**
     * The answer to an event.
     *
     * @param state of the signal's module as JSON, if the event asked for it
     */
    record Done(
            long event, @Nullable Problem failure, @Nullable String state) {}
}
