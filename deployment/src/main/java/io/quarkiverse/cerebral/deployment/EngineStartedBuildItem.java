package io.quarkiverse.cerebral.deployment;

import io.quarkus.builder.item.SimpleBuildItem;

/** Consumed by a step that needs the running engine. */
public final class EngineStartedBuildItem extends SimpleBuildItem {}
