package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.http.HttpOptions;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Reads a caller's options and writes the body, at once, so that later changes do not touch a request. */
final class Planner {

    /** The body of an upload. */
    record Files(Object files) {}

    private final Clients clients;
    private final Caller caller;

    Planner(Clients clients, Caller caller) {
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
        return name == null ? Clients.DEFAULT : Settings.as(String.class, "a text", "The option client", name);
    }

    private Settings settings(Map<String, @Nullable Object> options) {
        String client = client(options);
        Settings settings = clients.named(client);
        for (HttpScope scope : caller.inherited(clients.sessionsHaveOptions)) {
            settings = settings.with(scope.options(client));
        }
        return settings.with(options);
    }

    /** @throws IllegalArgumentException if the request cannot be made */
    Call.Plan plan(Asked asked) {
        Headers.requireToken("method", asked.method());
        Map<String, @Nullable Object> own = asked.ownOptions();
        Settings settings = settings(own);
        String target = asked.target(clients.bodies, settings.query);
        Request request = request(asked.method(), Urls.join(settings.baseUrl, target), asked.body(), settings, own);
        return new Call.Plan(target, request, settings, onProgress(settings));
    }

    private Request request(
            String method, URI uri, @Nullable Object body, Settings settings, Map<String, @Nullable Object> own) {
        Payload payload = null;
        String type = null;
        if (body instanceof Files upload) {
            Multipart form = new Multipart(upload.files(), settings, clients.bodies);
            payload = form.payload();
            type = form.contentType();
        } else if (body instanceof FileValue file) {
            payload = new Payload.Streamed(List.of(new Payload.OnDisk(file.path(), file.size())));
            type = setsContentType(own) ? null : Multipart.typeOf(file);
        } else if (body instanceof byte[] bytes) {
            payload = new Payload.Bytes(bytes.clone());
            type = setsContentType(own) ? null : Multipart.BINARY;
        } else if (body != null) {
            payload = clients.bodies.write(body, ContentType.of(settings.headers.get(Headers.CONTENT_TYPE)));
        }
        Map<String, String> headers =
                type == null ? settings.headers : Headers.with(settings.headers, Headers.CONTENT_TYPE, type);
        return new Request(method, uri, headers, payload, false);
    }

    private static boolean setsContentType(Map<String, @Nullable Object> options) {
        return options.get("headers") instanceof Map<?, ?> headers
                && headers.keySet().stream().anyMatch(name -> Headers.CONTENT_TYPE.equalsIgnoreCase(name.toString()));
    }

    private @Nullable IntConsumer onProgress(Settings settings) {
        if (settings.onProgress instanceof String signal) {
            return caller.progressTo(signal);
        }
        return (IntConsumer) settings.onProgress;
    }
}
