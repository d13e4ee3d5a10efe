/** Qute views: the namespaces that templates use, and their checks. Loaded only when the application has Qute. */
@NullMarked
package io.quarkiverse.cerebral.runtime.view;

import org.jspecify.annotations.NullMarked;
