/** Ties the engine to Quarkus: the caller's app, and the contexts that follow an execution. */
@NullMarked
package io.quarkiverse.cerebral.runtime.scope;

import org.jspecify.annotations.NullMarked;
