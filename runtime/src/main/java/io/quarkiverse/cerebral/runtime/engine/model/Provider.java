package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.ActionContext;
import java.util.function.Function;

/**
 * A provider that actions find through their context.
 *
 * @param reportsItself whether it passes its calls through {@link ProviderCalls}; if not, and its type is an interface, the
 *     engine does that for it
 */
public record Provider(String name, Class<?> type, Function<ActionContext, ?> factory, boolean reportsItself) {}
