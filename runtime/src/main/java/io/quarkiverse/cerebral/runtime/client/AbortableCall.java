package io.quarkiverse.cerebral.runtime.client;

/** A running or pending call, as the {@link HttpScope} that may abort it sees it. */
interface AbortableCall {

    /** As {@code abort} searches it: with the query, and without the base URL. */
    String url();

    /**
     * Ends the request.
     *
     * @param reason continues a sentence that begins with the request
     */
    void abort(String reason);
}
