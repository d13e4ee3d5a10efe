/** Tags, steps and modules as plain data: written by the public API, read by the engine. */
@NullMarked
package io.quarkiverse.cerebral.runtime.tree.spec;

import org.jspecify.annotations.NullMarked;
