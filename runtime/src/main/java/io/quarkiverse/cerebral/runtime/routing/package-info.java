/** The route table, and the router of each app, which works against one {@code AddressBar}. */
@NullMarked
package io.quarkiverse.cerebral.runtime.routing;

import org.jspecify.annotations.NullMarked;
