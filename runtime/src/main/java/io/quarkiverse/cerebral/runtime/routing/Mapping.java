package io.quarkiverse.cerebral.runtime.routing;

/** A route's map and rmap. */
public final class Mapping {}
