/** Calls to other services: {@code Http} for actions and beans, {@code HttpOperators} for sequences. */
@NullMarked
package io.quarkiverse.cerebral.http;

import org.jspecify.annotations.NullMarked;
