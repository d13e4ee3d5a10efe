package io.quarkiverse.cerebral.runtime.client;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.smallrye.mutiny.Uni;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** {@link Http} for one caller. It reads options and writes the body at once, so later changes do not touch a request. */
final class HttpProvider implements Http {

    private record Files(Object files) {}

    private final Clients clients;
    private final Caller caller;

    HttpProvider(Clients clients, Caller caller) {
        this.clients = clients;
        this.caller = caller;
    }

    @Override
    public Uni<HttpResponse> get(String url, @Nullable Object query, @Nullable HttpOptions options) {
        return send("GET", url, query, null, options);
    }

    @Override
    public Uni<HttpResponse> delete(String url, @Nullable Object query, @Nullable HttpOptions options) {
        return send("DELETE", url, query instanceof Map<?, ?> map && map.isEmpty() ? null : query, null, options);
    }

    @Override
    public Uni<HttpResponse> post(String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send("POST", url, null, body, options);
    }

    @Override
    public Uni<HttpResponse> put(String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send("PUT", url, null, body, options);
    }

    @Override
    public Uni<HttpResponse> patch(String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send("PATCH", url, null, body, options);
    }

    @Override
    public Uni<HttpResponse> request(String method, String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send(method.toUpperCase(Locale.ROOT), url, null, body, options);
    }

    @Override
    public Uni<HttpResponse> uploadFile(String url, Object files, @Nullable HttpOptions options) {
        return send("POST", url, null, new Files(files), options);
    }

    @Override
    public void abort(String regex) {
        Pattern pattern;
        try {
            pattern = Pattern.compile(regex);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(
                    "abort(" + Urls.quoted(regex) + ") needs an expression in RE2 syntax: " + e.getDescription() + ".",
                    e);
        }
        caller.lastingScope("abort").abort(pattern);
    }

    @Override
    public void updateOptions(HttpOptions options) {
        Map<String, @Nullable Object> changes = options.asMap();
        if (changes.get("saveTo") != null) {
            throw new IllegalArgumentException(
                    "The option saveTo belongs to one request, so updateOptions cannot set it.");
        }
        // Checks them now, and not at each later request.
        settings(changes);
        if (caller.isSession()) {
            clients.sessionsHaveOptions = true;
        }
        caller.lastingScope("updateOptions").update(client(changes), changes);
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

    private Uni<HttpResponse> send(
            String method, String url, @Nullable Object query, @Nullable Object body, @Nullable HttpOptions options) {
        try {
            Headers.requireToken("method", method);
            Map<String, @Nullable Object> own = options == null ? Map.of() : options.asMap();
            Settings settings = settings(own);
            String target =
                    Urls.withQuery(url, clients.bodies.form(query != null ? query : settings.query, "The query"));
            Request request = request(method, Urls.join(settings.baseUrl, target), body, settings, own);
            return clients.send(new Call.Plan(target, request, settings, onProgress(settings)), caller);
        } catch (IllegalArgumentException e) {
            return Uni.createFrom().failure(e);
        }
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
