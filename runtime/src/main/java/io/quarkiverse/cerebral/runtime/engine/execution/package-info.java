/** Runs compiled sequences and reactions, and tells listeners what happens. */
@NullMarked
package io.quarkiverse.cerebral.runtime.engine.execution;

import org.jspecify.annotations.NullMarked;
