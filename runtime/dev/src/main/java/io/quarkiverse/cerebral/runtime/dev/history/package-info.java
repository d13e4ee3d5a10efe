/** Listens to the engine, and keeps a bounded history of executions and of each scope's mutations. */
@NullMarked
package io.quarkiverse.cerebral.runtime.dev.history;

import org.jspecify.annotations.NullMarked;
