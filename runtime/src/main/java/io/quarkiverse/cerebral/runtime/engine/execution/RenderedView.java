package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.watch.Reads;

/**
 * Tells listeners of one rendering of a view, or of one region in it.
 *
 * @param region the region's id; empty for what stands outside every region
 * @param line where the region begins in its template; 0 without a region
 * @param html without the regions inside it
 * @param sent whether the browser gets it, which it does not if it shows the same already
 */
public record RenderedView(
        App app, String template, String region, int line, Reads reads, long nanos, String html, boolean sent) {}
