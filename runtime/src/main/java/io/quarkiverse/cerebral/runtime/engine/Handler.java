package io.quarkiverse.cerebral.runtime.engine;

/**
 * Handles one type of error.
 *
 * @param plan a module's handler has a plan of its own; a sequence's lies in the plan of that sequence
 * @param steps the handler's sequence in that plan
 */
public record Handler(Class<? extends Throwable> type, Plan plan, Node steps) {}
