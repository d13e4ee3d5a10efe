/** What the engine needs from its surroundings: threads, time, storage and mocks. */
@NullMarked
package io.quarkiverse.cerebral.runtime.engine.spi;

import org.jspecify.annotations.NullMarked;
