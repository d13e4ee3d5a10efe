/** Describes what the application declares: modules, signals, routes and providers, with their sources. */
@NullMarked
package io.quarkiverse.cerebral.runtime.dev.catalogue;

import org.jspecify.annotations.NullMarked;
