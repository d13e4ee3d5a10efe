package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.live.Outgoing.Problem;

/** A limit or rule of live pages that an event ran into. The message is meant for the visitor. */
final class Refusal extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final int status;
    private final String reason;

    Refusal(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
        this.reason = reason;
    }

    Problem problem() {
        return new Problem(status, reason);
    }
}
