package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.http.HttpOptions;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Prepares a call from the caller's arguments and options. It does so at once, so later changes do not touch the call. */
final class CallPlanner {

    /** The body of an upload. */
    record UploadFiles(Object files) {}

    private final NamedClients clients;
    private final CallOwner caller;

    CallPlanner(NamedClients clients, CallOwner caller) {
        this.clients = clients;
        this.caller = caller;
    }

    void updateOptions(HttpOptions options) {
        Map<String, @Nullable Object> changes = options.asMap();
        if (changes.get("saveTo") != null) {
            throw new IllegalArgumentException(
                    "The option saveTo belongs to one request, so updateOptions cannot set it.");
        }
        HttpScope scope = caller.lastingScope("updateOptions");
        // Checks them now, and not at each later request.
        settings(changes);
        if (caller.isSession()) {
            clients.sessionsHaveOptions = true;
        }
        scope.update(client(changes), changes);
    }

    private static String client(Map<String, @Nullable Object> options) {
        Object name = options.get("client");
        return name == null ? NamedClients.DEFAULT : CallSettings.as(String.class, "a text", "The option client", name);
    }

    private CallSettings settings(Map<String, @Nullable Object> options) {
        String client = client(options);
        CallSettings settings = clients.named(client);
        for (HttpScope scope : caller.inherited(clients.sessionsHaveOptions)) {
            settings = settings.with(scope.options(client));
        }
        return settings.with(options);
    }

    /** @throws IllegalArgumentException if the request cannot be made */
    HttpCall.Prepared plan(CallArguments asked) {
        HeaderRules.requireToken("method", asked.method());
        Map<String, @Nullable Object> own = asked.ownOptions();
        CallSettings settings = settings(own);
        String target = asked.target(clients.bodies(), settings.query);
        OutgoingRequest request =
                request(asked.method(), RequestUrls.join(settings.baseUrl, target), asked.body(), settings, own);
        return new HttpCall.Prepared(target, request, settings, onProgress(settings), caller.targetType());
    }

    private OutgoingRequest request(
            String method, URI uri, @Nullable Object body, CallSettings settings, Map<String, @Nullable Object> own) {
        OutgoingBody payload = null;
        String type = null;
        if (body instanceof UploadFiles upload) {
            MultipartBody form = new MultipartBody(upload.files(), settings, clients.bodies());
            payload = form.payload();
            type = form.contentType();
        } else if (body instanceof FileValue file) {
            payload = new OutgoingBody.Streamed(List.of(new OutgoingBody.OnDisk(file.path(), file.size())));
            type = setsContentType(own) ? null : MultipartBody.typeOf(file);
        } else if (body instanceof byte[] bytes) {
            payload = new OutgoingBody.Bytes(bytes.clone());
            type = setsContentType(own) ? null : MultipartBody.BINARY;
        } else if (body != null) {
            payload = clients.bodies().write(body, ContentType.of(settings.headers.get(HeaderRules.CONTENT_TYPE)));
        }
        Map<String, String> headers =
                type == null ? settings.headers : HeaderRules.with(settings.headers, HeaderRules.CONTENT_TYPE, type);
        return new OutgoingRequest(method, uri, headers, payload, false);
    }

    private static boolean setsContentType(Map<String, @Nullable Object> options) {
        return options.get("headers") instanceof Map<?, ?> headers
                && headers.keySet().stream()
                        .anyMatch(name -> HeaderRules.CONTENT_TYPE.equalsIgnoreCase(name.toString()));
    }

    private @Nullable IntConsumer onProgress(CallSettings settings) {
        if (settings.onProgress instanceof String signal) {
            return caller.progressTo(signal);
        }
        return (IntConsumer) settings.onProgress;
    }
}
