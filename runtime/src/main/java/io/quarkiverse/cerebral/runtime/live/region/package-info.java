/** The regions of a live page: what each has read, and rendering those that are out of date. */
@NullMarked
package io.quarkiverse.cerebral.runtime.live.region;

import org.jspecify.annotations.NullMarked;
