/** Runs actions, sequences and whole applications in tests, with any test framework. */
@NullMarked
package io.quarkiverse.cerebral.testing;

import org.jspecify.annotations.NullMarked;
