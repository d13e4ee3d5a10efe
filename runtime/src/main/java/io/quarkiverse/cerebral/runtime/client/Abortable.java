package io.quarkiverse.cerebral.runtime.client;

/** A request as its scope knows it. */
interface Abortable {

    /** As {@code abort} searches it: with the query, and without the base URL. */
    String url();

    /**
     * Ends the request.
     *
     * @param reason continues a sentence that begins with the request
     */
    void abort(String reason);
}
