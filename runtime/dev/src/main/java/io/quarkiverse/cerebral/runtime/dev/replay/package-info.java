/** Runs a recorded execution again on the code as it is now, apart from the application's state, and says what differs. */
@NullMarked
package io.quarkiverse.cerebral.runtime.dev.replay;

import org.jspecify.annotations.NullMarked;
