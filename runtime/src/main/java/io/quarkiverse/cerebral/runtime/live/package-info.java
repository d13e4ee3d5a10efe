/** Views that stay connected to state: their regions, their socket, and the browser's address bar. */
@NullMarked
package io.quarkiverse.cerebral.runtime.live;

import org.jspecify.annotations.NullMarked;
