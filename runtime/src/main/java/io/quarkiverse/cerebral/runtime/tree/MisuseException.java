package io.quarkiverse.cerebral.runtime.tree;

import org.jspecify.annotations.Nullable;

/** A mistake in the application's use of state, tags or steps. The engine puts the failing step before the message. */
public final class MisuseException extends IllegalStateException {

    private static final long serialVersionUID = 1L;

    public MisuseException(String message) {
        super(message);
    }

    public MisuseException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    private boolean placed;

    /** The same mistake, told with its place. The first place given stays. */
    public MisuseException at(String place) {
        if (placed) {
            return this;
        }
        MisuseException told = new MisuseException(place + ": " + getMessage(), getCause());
        told.setStackTrace(getStackTrace());
        told.placed = true;
        return told;
    }
}
