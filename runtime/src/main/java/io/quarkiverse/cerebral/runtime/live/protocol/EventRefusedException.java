package io.quarkiverse.cerebral.runtime.live.protocol;

import io.quarkiverse.cerebral.runtime.web.Problem;
import java.util.List;

/** Thrown when an event runs into a limit or rule of live pages. The message is meant for the visitor. */
public final class EventRefusedException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final int status;
    private final String reason;

    public EventRefusedException(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
        this.reason = reason;
    }

    public Problem problem() {
        return new Problem(status, reason, List.of());
    }
}
