package io.quarkiverse.cerebral.runtime.client;

import java.net.URI;
import java.util.Map;

/** Follows redirects by the rules of browsers. */
final class Redirects {

    private Redirects() {}

    static boolean isRedirect(int status) {
        return status == 301 || status == 302 || status == 303 || status == 307 || status == 308;
    }

    /** @throws IllegalArgumentException when the location cannot or must not be followed */
    static OutgoingRequest follow(OutgoingRequest request, int status, String location) {
        URI target = RequestUrls.resolve(request.uri(), location);
        if ("https".equals(request.uri().getScheme()) && !"https".equals(target.getScheme())) {
            throw new IllegalArgumentException("It leads from https to http.");
        }
        // Once it has been elsewhere, a request that is sent back to its origin stays without credentials.
        boolean foreign = request.foreign() || !RequestUrls.sameOrigin(request.uri(), target);
        Map<String, String> headers = HeaderRules.copy(request.headers());
        if (foreign) {
            headers.remove("Host");
        }
        boolean reads = request.method().equals("GET") || request.method().equals("HEAD");
        if ((status == 303 && !reads) || (status <= 302 && request.method().equals("POST"))) {
            headers.keySet().removeIf(name -> name.regionMatches(true, 0, "Content-", 0, "Content-".length()));
            return new OutgoingRequest("GET", target, headers, null, foreign);
        }
        return new OutgoingRequest(request.method(), target, headers, request.payload(), foreign);
    }
}
