/** Chooses the store, and connects telemetry. */
@NullMarked
package io.quarkiverse.cerebral.deployment.session;

import org.jspecify.annotations.NullMarked;
