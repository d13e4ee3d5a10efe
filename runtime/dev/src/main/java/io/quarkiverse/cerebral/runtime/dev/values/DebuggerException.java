package io.quarkiverse.cerebral.runtime.dev.values;

/** A request that the debugger cannot meet. The message is shown to the developer as it is. */
public final class DebuggerException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public DebuggerException(String message) {
        super(message);
    }

    public DebuggerException(String message, Throwable cause) {
        super(message, cause);
    }
}
