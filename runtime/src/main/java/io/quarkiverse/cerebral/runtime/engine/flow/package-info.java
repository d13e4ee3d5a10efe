/** The check at start-up that follows props down every path of a signal, and compares each value's type with its target's. */
@NullMarked
package io.quarkiverse.cerebral.runtime.engine.flow;

import org.jspecify.annotations.NullMarked;
