package io.quarkiverse.cerebral.http;

import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The steps that call {@link Http}. Meant for a static import; safe on any thread.
 *
 * <p>Every argument may be a tag or hold tags. In a URL made by {@link io.quarkiverse.cerebral.Tags#string}, each piece
 * is percent-encoded. Options are an {@link HttpOptions}, or a map or tag as {@link HttpOptions#of} takes it. Null
 * stands for no query, body or options.
 *
 * <p>A response is output as the prop {@code response}. If the step has paths, it takes the one of its status, else
 * {@code success}, else {@code otherwise}; with none of them the step fails.
 *
 * <p>An {@link HttpProviderError} takes {@code abort} or {@code timeout} if it is one, else the path of its status, else
 * {@code error}, else {@code otherwise}, and is output as the prop {@code error}. With none of them it is thrown.
 */
public final class HttpOperators {

    private HttpOperators() {}

    /** Sends a GET. */
    public static Step httpGet(Object url) {
        return httpGet(url, null, null);
    }

    /** Sends a GET with a query. */
    public static Step httpGet(Object url, @Nullable Object query) {
        return httpGet(url, query, null);
    }

    /** Sends a GET with a query and options. */
    public static Step httpGet(Object url, @Nullable Object query, @Nullable Object options) {
        return RequestStep.of("httpGet", Http::get, url, query, options);
    }

    /** Sends a DELETE. */
    public static Step httpDelete(Object url) {
        return httpDelete(url, null, null);
    }

    /** Sends a DELETE with a query. */
    public static Step httpDelete(Object url, @Nullable Object query) {
        return httpDelete(url, query, null);
    }

    /** Sends a DELETE with a query and options. */
    public static Step httpDelete(Object url, @Nullable Object query, @Nullable Object options) {
        return RequestStep.of("httpDelete", Http::delete, url, query, options);
    }

    /** Sends a POST with an empty object as its body. */
    public static Step httpPost(Object url) {
        return httpPost(url, Map.of(), null);
    }

    /** Sends a POST. */
    public static Step httpPost(Object url, @Nullable Object body) {
        return httpPost(url, body, null);
    }

    /** Sends a POST with options. */
    public static Step httpPost(Object url, @Nullable Object body, @Nullable Object options) {
        return RequestStep.of("httpPost", Http::post, url, body, options);
    }

    /** Sends a PUT with an empty object as its body. */
    public static Step httpPut(Object url) {
        return httpPut(url, Map.of(), null);
    }

    /** Sends a PUT. */
    public static Step httpPut(Object url, @Nullable Object body) {
        return httpPut(url, body, null);
    }

    /** Sends a PUT with options. */
    public static Step httpPut(Object url, @Nullable Object body, @Nullable Object options) {
        return RequestStep.of("httpPut", Http::put, url, body, options);
    }

    /** Sends a PATCH with an empty object as its body. */
    public static Step httpPatch(Object url) {
        return httpPatch(url, Map.of(), null);
    }

    /** Sends a PATCH. */
    public static Step httpPatch(Object url, @Nullable Object body) {
        return httpPatch(url, body, null);
    }

    /** Sends a PATCH with options. */
    public static Step httpPatch(Object url, @Nullable Object body, @Nullable Object options) {
        return RequestStep.of("httpPatch", Http::patch, url, body, options);
    }

    /** Uploads a file value or a list of them, as {@link Http#uploadFile} does. */
    public static Step httpUploadFile(Object url, Object files) {
        return httpUploadFile(url, files, null);
    }

    /** Uploads with options. */
    public static Step httpUploadFile(Object url, Object files, @Nullable Object options) {
        RequestStep.Sender upload = (http, to, found, resolved) -> {
            if (found == null) {
                throw new IllegalArgumentException("There is no file to upload in " + files + ".");
            }
            return http.uploadFile(to, found, resolved);
        };
        return RequestStep.of("httpUploadFile", upload, url, files, options);
    }

    /**
     * Sends a request, and sets a value in state or props to its answer, as in
     * {@code into(moduleState(Page::book), httpGet("/books/7")).on(404, ...)}.
     *
     * <p>The body is read as the target's type, by the application's {@code ObjectMapper}. Fields that the type lacks are
     * skipped, no body gives null, and a body that does not fit is an {@link HttpProviderError}. After any error the
     * target is as it was. The step has the paths of the request, and needs no path {@code success}. Its prop
     * {@code response} has the status and headers, but no result.
     *
     * @param request one of the other operators here, without paths
     */
    public static Step into(Tag<?> target, Step request) {
        return RequestStep.into(target, request);
    }

    /** Aborts the matching requests of this scope, as {@link Http#abort} does. Pieces are encoded as in a URL. */
    public static Step httpAbort(Object regex) {
        Step step = Operators.effect(
                        "httpAbort(" + RequestStep.shown(regex) + ")",
                        context -> RequestStep.http(context).abort(context.url(regex)))
                .reading(regex);
        return Specs.outputting(step, Map.of());
    }
}
