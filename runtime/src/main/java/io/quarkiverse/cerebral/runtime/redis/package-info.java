/** Keeps session and application state in Redis, so that several nodes share it. */
@NullMarked
package io.quarkiverse.cerebral.runtime.redis;

import org.jspecify.annotations.NullMarked;
