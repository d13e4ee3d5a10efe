package io.quarkiverse.cerebral.runtime.engine.model;

/**
 * Handles one type of error.
 *
 * @param plan a module's handler has a plan of its own; a sequence's lies in the plan of that sequence
 * @param steps the handler's sequence in that plan
 */
public record ErrorHandler(Class<? extends Throwable> type, Plan plan, PlanNode steps) {}
