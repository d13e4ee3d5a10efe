/** Reports executions to Micrometer and OpenTelemetry. */
@NullMarked
package io.quarkiverse.cerebral.runtime.telemetry;

import org.jspecify.annotations.NullMarked;
