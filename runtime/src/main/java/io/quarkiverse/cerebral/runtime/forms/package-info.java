/** What a page tells its visitor about their last actions: refused forms with what was typed, and the flash message. */
@NullMarked
package io.quarkiverse.cerebral.runtime.forms;

import org.jspecify.annotations.NullMarked;
