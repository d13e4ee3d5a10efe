/** Binds signals and state to URLs, both ways: a URL runs a signal, and a signal writes its URL. */
@NullMarked
package io.quarkiverse.cerebral.router;

import org.jspecify.annotations.NullMarked;
