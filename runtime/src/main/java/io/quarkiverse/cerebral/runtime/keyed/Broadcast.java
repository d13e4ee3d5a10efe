package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.tree.Dict;

/** A request signal that each page which has joined an instance is to start. */
public record Broadcast(String signal, Dict props) {}
