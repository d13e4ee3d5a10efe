/** Checks that views exist, and adds the namespaces to Qute. */
@NullMarked
package io.quarkiverse.cerebral.deployment.view;

import org.jspecify.annotations.NullMarked;
