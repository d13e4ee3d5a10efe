/** Links what a page shows to its causes: for the stories of the Dev UI, and for the overlay on a live page. */
@NullMarked
package io.quarkiverse.cerebral.runtime.dev.page;

import org.jspecify.annotations.NullMarked;
