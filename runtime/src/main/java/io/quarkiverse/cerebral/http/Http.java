package io.quarkiverse.cerebral.http;

import io.quarkiverse.cerebral.FileValue;
import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/**
 * Calls other services through the Quarkus REST client. Injectable in any bean, known to the test kit as the provider
 * {@code http}, and safe on any thread.
 *
 * <p>A request is sent once for each subscription, never blocks, and is closed when the subscription is cancelled. It
 * belongs to the scope of the signal that asked for it, or outside a signal to the caller's request, and is aborted
 * when that ends.
 *
 * <p>A status from 200 to 299 gives a response. Any other status, a failed connection, a timeout and an abort fail
 * with an {@link HttpProviderError}. A request that cannot be made, such as one with a line break in a header, fails
 * with an {@link IllegalArgumentException} before anything is sent.
 *
 * <p>The URL is appended to the base URL as it is, so never join a visitor's text into it: put that in the query, or
 * use {@link io.quarkiverse.cerebral.ActionContext#url}. A query is a map, record or bean. A body is written as its
 * {@code Content-Type} says: as JSON, as a form, or as text; a {@code byte[]} or a {@link FileValue} is sent unchanged.
 * Null stands for no query, body or options.
 *
 * <p>The extension implements this interface; later versions may add methods.
 */
public interface Http {

    /** Sends a GET. */
    default Uni<HttpResponse> get(String url) {
        return get(url, null, null);
    }

    /** Sends a GET with a query. */
    default Uni<HttpResponse> get(String url, @Nullable Object query) {
        return get(url, query, null);
    }

    /** Sends a GET. A query that is not null replaces that of the options. */
    Uni<HttpResponse> get(String url, @Nullable Object query, @Nullable HttpOptions options);

    /** Sends a DELETE. */
    default Uni<HttpResponse> delete(String url) {
        return delete(url, null, null);
    }

    /** Sends a DELETE with a query. */
    default Uni<HttpResponse> delete(String url, @Nullable Object query) {
        return delete(url, query, null);
    }

    /** Sends a DELETE. A query that is neither null nor empty replaces that of the options. */
    Uni<HttpResponse> delete(String url, @Nullable Object query, @Nullable HttpOptions options);

    /** Sends a POST. */
    default Uni<HttpResponse> post(String url, @Nullable Object body) {
        return post(url, body, null);
    }

    /** Sends a POST with options. */
    Uni<HttpResponse> post(String url, @Nullable Object body, @Nullable HttpOptions options);

    /** Sends a PUT. */
    default Uni<HttpResponse> put(String url, @Nullable Object body) {
        return put(url, body, null);
    }

    /** Sends a PUT with options. */
    Uni<HttpResponse> put(String url, @Nullable Object body, @Nullable HttpOptions options);

    /** Sends a PATCH. */
    default Uni<HttpResponse> patch(String url, @Nullable Object body) {
        return patch(url, body, null);
    }

    /** Sends a PATCH with options. */
    Uni<HttpResponse> patch(String url, @Nullable Object body, @Nullable HttpOptions options);

    /** Sends a request with any method, which is put in upper case. */
    Uni<HttpResponse> request(String method, String url, @Nullable Object body, @Nullable HttpOptions options);

    /** As {@link #uploadFile(String, Object, HttpOptions)}, without options. */
    default Uni<HttpResponse> uploadFile(String url, Object files) {
        return uploadFile(url, files, null);
    }

    /**
     * Streams a multipart POST: the files under the field {@link HttpOptions#name}, then {@link HttpOptions#data}.
     *
     * @param files a {@link FileValue} or a collection of them. Anything else is refused, so text never names a file.
     */
    Uni<HttpResponse> uploadFile(String url, Object files, @Nullable HttpOptions options);

    /**
     * Aborts each running request of the calling scope in whose URL the expression is found. The URL is searched with
     * its query and without the base URL.
     *
     * @param regex in RE2 syntax, which has no look-around and no back-references
     * @throws IllegalArgumentException if the expression is malformed
     */
    void abort(String regex);

    /**
     * Changes the options of later requests, for the calling scope and those narrower than it, on this node. Headers
     * merge by name, and other options replace. With {@link HttpOptions#client}, it changes that client's options.
     *
     * @throws IllegalArgumentException if an option is not valid, or is {@link HttpOptions#saveTo}
     */
    void updateOptions(HttpOptions options);
}
