/** Shows tree values to a developer: in a line, as the rows of a tree, and with their secrets masked. */
@NullMarked
package io.quarkiverse.cerebral.runtime.dev.values;

import org.jspecify.annotations.NullMarked;
