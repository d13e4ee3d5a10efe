/** Files that a browser sends over the socket of a live page. */
@NullMarked
package io.quarkiverse.cerebral.runtime.live.upload;

import org.jspecify.annotations.NullMarked;
