package io.quarkiverse.cerebral.runtime.memory;

/** The {@link MemoryBudget} has no room for a body. The message is safe to show to a client, who gets a 503. */
public final class MemoryBudgetException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    MemoryBudgetException(String message) {
        super(message, null, false, false);
    }
}
