/** Adds live pages at build time. */
@NullMarked
package io.quarkiverse.cerebral.deployment.live;

import org.jspecify.annotations.NullMarked;
