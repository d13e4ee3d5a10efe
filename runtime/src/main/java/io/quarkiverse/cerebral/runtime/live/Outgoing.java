package io.quarkiverse.cerebral.runtime.live;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a browser is sent. The other side is in {@code src/main/js/live/protocol.js}. */
public sealed interface Outgoing {

    /**
     * Lets the browser in.
     *
     * @param page the secret with which to resume
     * @param fresh whether the page's former state was gone
     */
    record Joined(String page, boolean fresh, long heartbeatMillis, long maxMessage, int maxQueued)
            implements Outgoing {}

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
            @Nullable Problem failure) implements Outgoing {}

    /** How many bytes of the upload are stored. */
    record Received(long bytes) implements Outgoing {}

    record Ping() implements Outgoing {}

    /**
     * A change of the address bar.
     *
     * @param load whether the browser is to request the URL itself
     * @param after the last event that had started when it was made
     */
    record Move(String url, boolean replace, boolean load, long after) {}

    record Done(long event, @Nullable Problem failure) {}

    /** A refusal or failure, as a visitor may see it. */
    record Problem(int status, String message, Map<String, String> fields) {
        public Problem(int status, String message) {
            this(status, message, Map.of());
        }
    }
}
