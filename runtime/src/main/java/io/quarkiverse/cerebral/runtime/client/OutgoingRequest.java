package io.quarkiverse.cerebral.runtime.client;

import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The method, address, headers and body that one {@link HttpAttempt} sends.
 *
 * @param headers ignores the case of names, and is never changed
 * @param foreign whether a redirect has left the origin that the caller named
 */
record OutgoingRequest(
        String method,
        URI uri,
        Map<String, String> headers,
        @Nullable OutgoingBody payload,
        boolean foreign) {

    /** Without the query, which may hold secrets: this text ends up in logs. */
    @Override
    public String toString() {
        return method + " " + uri.getScheme() + "://" + uri.getRawAuthority() + uri.getRawPath();
    }
}
