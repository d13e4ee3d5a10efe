/** URL patterns and the two formats for values in a URL. Everything here is immutable, and reads a URL in linear time. */
@NullMarked
package io.quarkiverse.cerebral.runtime.url;

import org.jspecify.annotations.NullMarked;
