/** Reads state through tags, caches computed values, and finds who cares about a change. */
@NullMarked
package io.quarkiverse.cerebral.runtime.watch;

import org.jspecify.annotations.NullMarked;
