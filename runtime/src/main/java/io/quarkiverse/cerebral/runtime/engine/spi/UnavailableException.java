package io.quarkiverse.cerebral.runtime.engine.spi;

import org.jspecify.annotations.Nullable;

/** The state of a scope cannot be reached or stored just now. */
public final class UnavailableException extends IllegalStateException {

    private static final long serialVersionUID = 1L;

    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
