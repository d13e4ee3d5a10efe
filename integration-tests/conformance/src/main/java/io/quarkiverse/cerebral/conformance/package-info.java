/** Interprets conformance cases on the real implementation, with one {@code Interpreter} for each kind of case. */
@NullMarked
package io.quarkiverse.cerebral.conformance;

import org.jspecify.annotations.NullMarked;
