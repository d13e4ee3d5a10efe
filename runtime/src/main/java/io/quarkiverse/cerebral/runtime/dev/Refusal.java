package io.quarkiverse.cerebral.runtime.dev;

/** A request that the debugger cannot meet. The message is shown to the developer as it is. */
final class Refusal extends RuntimeException {

    private static final long serialVersionUID = 1L;

    Refusal(String message) {
        super(message);
    }

    Refusal(String message, Throwable cause) {
        super(message, cause);
    }
}
