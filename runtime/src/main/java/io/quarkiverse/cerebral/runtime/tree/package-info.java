/** Immutable JSON-like values, the paths into them, and their conversion from and to Java types. */
@NullMarked
package io.quarkiverse.cerebral.runtime.tree;

import org.jspecify.annotations.NullMarked;
