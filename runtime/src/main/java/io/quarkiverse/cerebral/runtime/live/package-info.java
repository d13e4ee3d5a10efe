/** Views that stay connected to state: each page's events and updates, its socket and its address bar. */
@NullMarked
package io.quarkiverse.cerebral.runtime.live;

import org.jspecify.annotations.NullMarked;
