/** Compiles sequences and runs them, in turns, on the state of a scope. */
@NullMarked
package io.quarkiverse.cerebral.runtime.engine;

import org.jspecify.annotations.NullMarked;
