/** Stops executions at breakpoints, and lets a developer look at them, change them and go on. */
@NullMarked
package io.quarkiverse.cerebral.runtime.dev.breakpoints;

import org.jspecify.annotations.NullMarked;
