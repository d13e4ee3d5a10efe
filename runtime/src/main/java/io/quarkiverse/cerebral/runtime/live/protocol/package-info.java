/** The messages between a live page and its browser, and their JSON. */
@NullMarked
package io.quarkiverse.cerebral.runtime.live.protocol;

import org.jspecify.annotations.NullMarked;
