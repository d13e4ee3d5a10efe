/**
 * What the Dev UI's pages call. A method with a description is a Dev MCP tool too. Values travel as text, so that numbers stay
 * exact.
 */
@NullMarked
package io.quarkiverse.cerebral.runtime.dev.jsonrpc;

import org.jspecify.annotations.NullMarked;
