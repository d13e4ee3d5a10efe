/** Reads, limits, converts and validates the props that clients send, alike from URLs, forms and JSON. */
@NullMarked
package io.quarkiverse.cerebral.runtime.props;

import org.jspecify.annotations.NullMarked;
