/** The build steps of the Dev UI debugger. */
@NullMarked
package io.quarkiverse.cerebral.deployment.devui;

import org.jspecify.annotations.NullMarked;
