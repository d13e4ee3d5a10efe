/** Visitors and their sessions: signed ids, cookies, expiry, the cap, and the memory store. */
@NullMarked
package io.quarkiverse.cerebral.runtime.session;

import org.jspecify.annotations.NullMarked;
