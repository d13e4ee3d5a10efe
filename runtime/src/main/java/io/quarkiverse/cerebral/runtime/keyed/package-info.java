/** Keyed modules: their instances on this node, who has joined them, presence, broadcasts, and the memory store. */
@NullMarked
package io.quarkiverse.cerebral.runtime.keyed;

import org.jspecify.annotations.NullMarked;
