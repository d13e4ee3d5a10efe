/** The model of the Java types that users declare, and conversion between them and the tree. */
@NullMarked
package io.quarkiverse.cerebral.runtime.types;

import org.jspecify.annotations.NullMarked;
