/** Build steps of the HTTP provider. */
@NullMarked
package io.quarkiverse.cerebral.deployment.client;

import org.jspecify.annotations.NullMarked;
