/**
 * The HTTP provider. {@code HttpProvider} finds the caller, and {@code CallPlanner} prepares a {@code HttpCall},
 * which keeps the deadline and follows redirects and retries, each as one {@code HttpAttempt} through the Quarkus REST client.
 */
@NullMarked
package io.quarkiverse.cerebral.runtime.client;

import org.jspecify.annotations.NullMarked;
