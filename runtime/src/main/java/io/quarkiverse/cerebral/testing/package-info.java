/**
 * The test kit. It needs no test framework: a failed check is an {@link java.lang.AssertionError}. Start at
 * {@link io.quarkiverse.cerebral.testing.CerebralTest}.
 */
@NullMarked
package io.quarkiverse.cerebral.testing;

import org.jspecify.annotations.NullMarked;
