/**
 * The debugger behind the Dev UI and Dev MCP. Its beans exist in dev mode only.
 *
 * <p>What it remembers outlives a live reload, so it holds tree values and texts, and never a class, function or exception
 * of the application: any of those would keep the old class loader alive.
 */
@NullMarked
package io.quarkiverse.cerebral.runtime.dev;

import org.jspecify.annotations.NullMarked;
