/** Serves routes and exposed signals over plain HTTP, and decides who may use them. */
@NullMarked
package io.quarkiverse.cerebral.runtime.web;

import org.jspecify.annotations.NullMarked;
