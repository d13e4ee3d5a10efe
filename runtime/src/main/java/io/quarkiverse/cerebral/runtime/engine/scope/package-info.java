/** The state of one scope, and the turns that change it one after another. */
@NullMarked
package io.quarkiverse.cerebral.runtime.engine.scope;

import org.jspecify.annotations.NullMarked;
