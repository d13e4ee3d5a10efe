/** Modules, signals and state. Start at {@link io.quarkiverse.cerebral.CerebralModule}. */
@NullMarked
package io.quarkiverse.cerebral;

import org.jspecify.annotations.NullMarked;
