/** The application that the tests start. */
@NullMarked
package io.quarkiverse.cerebral.processes;

import org.jspecify.annotations.NullMarked;
