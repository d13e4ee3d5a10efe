/** Describes JSON routes and exposed signals in the document of quarkus-smallrye-openapi, when the application has it. */
@NullMarked
package io.quarkiverse.cerebral.runtime.openapi;

import org.jspecify.annotations.NullMarked;
