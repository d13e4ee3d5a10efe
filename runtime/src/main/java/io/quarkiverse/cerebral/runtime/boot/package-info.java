/** Builds the engine at start-up from what the build recorded. */
@NullMarked
package io.quarkiverse.cerebral.runtime.boot;

import org.jspecify.annotations.NullMarked;
