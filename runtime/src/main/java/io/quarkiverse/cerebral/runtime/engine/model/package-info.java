/** Modules and sequences, compiled and checked once. Running, drawing and snapshots all read this model. */
@NullMarked
package io.quarkiverse.cerebral.runtime.engine.model;

import org.jspecify.annotations.NullMarked;
