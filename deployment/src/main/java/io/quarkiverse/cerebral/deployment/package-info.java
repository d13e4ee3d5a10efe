/** The build steps of the extension. Internal. */
@NullMarked
package io.quarkiverse.cerebral.deployment;

import org.jspecify.annotations.NullMarked;
