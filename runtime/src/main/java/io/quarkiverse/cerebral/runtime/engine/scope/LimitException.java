package io.quarkiverse.cerebral.runtime.engine.scope;

import java.util.Locale;

/** An execution went past one of the {@link Limits}. No handler sees it, and the message is safe to show to a client. */
public final class LimitException extends IllegalStateException {

    private static final long serialVersionUID = 1L;

    public enum Limit {
        QUEUED_SIGNALS,
        SESSION_SIZE,
        SIGNAL_DURATION,
        RUN_DEPTH,
        REACTION_DEPTH,
        KEY_LENGTH,
        INSTANCES,
        INSTANCE_SIZE,
        INSTANCE_MEMORY,
        OPEN_INSTANCES,
        JOINS,
        PRESENCE_SIZE,
        BROADCAST_SIZE
    }

    private final Limit limit;

    public LimitException(Limit limit, String problem) {
        super(problem + " (quarkus.cerebral.limits."
                + limit.name().toLowerCase(Locale.ROOT).replace('_', '-') + ").");
        this.limit = limit;
    }

    public Limit limit() {
        return limit;
    }
}
