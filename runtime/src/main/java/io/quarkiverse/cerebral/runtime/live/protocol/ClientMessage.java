package io.quarkiverse.cerebral.runtime.live.protocol;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A message from a browser to its live page. The other side is in {@code src/main/js/live/protocol.js}. */
public sealed interface ClientMessage {

    /**
     * The first message on a socket.
     *
     * @param seen the last update that the browser has applied
     * @param url what its address bar shows, without the origin
     */
    record Join(int version, String page, long seen, String url) implements ClientMessage {}

    /** Answers an update or a ping. */
    record Seen(long update) implements ClientMessage {}

    /** Something the user did. Ids rise, so one that is sent again is recognised. */
    sealed interface Event extends ClientMessage {
        long id();
    }

    /**
     * Asks for an exposed signal.
     *
     * @param upload the id of the {@link Upload} whose files belong to the props, or 0
     * @param json the props as a script gave them, in place of fields
     * @param reply whether the answer is to hold what that of an HTTP call would
     */
    record Run(
            long id,
            String signal,
            List<Map.Entry<String, Object>> fields,
            long upload,
            @Nullable String json,
            boolean reply)
            implements Event {}

    /** Announces files, whose bytes follow in binary messages once it is answered. */
    record Upload(long id, String signal, List<FileHeader> files) implements Event {}

    record FileHeader(String field, String name, String type, long size) {}

    record Navigate(long id, String url, Way way) implements Event {}

    /** How the visitor came to a URL. Except for a link, the address bar shows it already. */
    enum Way {
        LINK,
        HISTORY,
        /** A fragment that was typed, or set by a script. */
        TYPED
    }
}
