package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import java.util.List;

/** A reaction, compiled. With nothing {@code watched}, it watches what it reads. */
public record ReactionModel(SignalModel body, List<TagSpec> watched) {}
