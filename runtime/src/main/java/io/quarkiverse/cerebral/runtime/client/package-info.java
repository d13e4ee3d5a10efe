/**
 * The HTTP provider. {@code HttpProvider} finds the caller, and {@code Planner} prepares a {@code Call}, which keeps the deadline and follows redirects and
 * retries, each as one {@code Exchange} through the Quarkus REST client.
 */
@NullMarked
package io.quarkiverse.cerebral.runtime.client;

import org.jspecify.annotations.NullMarked;
