/** Shows and changes the state of a scope, and carries it across a live reload. */
@NullMarked
package io.quarkiverse.cerebral.runtime.dev.state;

import org.jspecify.annotations.NullMarked;
