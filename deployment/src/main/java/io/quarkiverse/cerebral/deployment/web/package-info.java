/** Mounts routes and exposed signals, and finds the security annotations that guard them. */
@NullMarked
package io.quarkiverse.cerebral.deployment.web;

import org.jspecify.annotations.NullMarked;
