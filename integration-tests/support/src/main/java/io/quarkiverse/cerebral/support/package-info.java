/** What the project's own tests share. Not published. */
@NullMarked
package io.quarkiverse.cerebral.support;

import org.jspecify.annotations.NullMarked;
