package io.quarkiverse.cerebral.runtime.boot;

import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;

/** A bean that adds to the engine before it is built, and so cannot inject it. A higher {@code @Priority} comes first. */
public interface EngineCustomizer {

    void customize(EngineBuilder builder);
}
