package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.engine.ProviderCalls;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.util.TypeLiteral;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@link Http} as users get it: each call finds its caller, and goes to a mock or past the listeners. */
final class ObservedHttp implements Http {

    static final String NAME = "http";
    private static final Type RESPONSE = new TypeLiteral<Uni<HttpResponse>>() {}.getType();

    private final Clients clients;
    private final Supplier<Caller> callers;

    ObservedHttp(Clients clients, Supplier<Caller> callers) {
        this.clients = clients;
        this.callers = callers;
    }

    @Override
    public Uni<HttpResponse> get(String url, @Nullable Object query, @Nullable HttpOptions options) {
        return send("get", http -> http.get(url, query, options), url, query, options);
    }

    @Override
    public Uni<HttpResponse> delete(String url, @Nullable Object query, @Nullable HttpOptions options) {
        return send("delete", http -> http.delete(url, query, options), url, query, options);
    }

    @Override
    public Uni<HttpResponse> post(String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send("post", http -> http.post(url, body, options), url, body, options);
    }

    @Override
    public Uni<HttpResponse> put(String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send("put", http -> http.put(url, body, options), url, body, options);
    }

    @Override
    public Uni<HttpResponse> patch(String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send("patch", http -> http.patch(url, body, options), url, body, options);
    }

    @Override
    public Uni<HttpResponse> request(String method, String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send("request", http -> http.request(method, url, body, options), method, url, body, options);
    }

    @Override
    public Uni<HttpResponse> uploadFile(String url, Object files, @Nullable HttpOptions options) {
        return send("uploadFile", http -> http.uploadFile(url, files, options), url, files, options);
    }

    @Override
    public void abort(String regex) {
        Function<Http, @Nullable Object> real = http -> {
            http.abort(regex);
            return null;
        };
        call("abort", void.class, real, regex);
    }

    @Override
    public void updateOptions(HttpOptions options) {
        Function<Http, @Nullable Object> real = http -> {
            http.updateOptions(options);
            return null;
        };
        call("updateOptions", void.class, real, options);
    }

    @SuppressWarnings("unchecked")
    private Uni<HttpResponse> send(
            String method, Function<Http, Uni<HttpResponse>> real, @Nullable Object... arguments) {
        return (Uni<HttpResponse>) Objects.requireNonNull(call(method, RESPONSE, real, arguments));
    }

    private @Nullable Object call(
            String method, Type returned, Function<Http, ? extends @Nullable Object> real, @Nullable Object... arguments) {
        Caller caller = callers.get();
        Http provider = new HttpProvider(clients, caller);
        if (!caller.engine().observesProviders()) {
            return real.apply(provider);
        }
        try {
            return ProviderCalls.call(
                    caller.engine(),
                    caller.step(),
                    NAME,
                    method,
                    Arrays.asList(arguments),
                    returned,
                    () -> real.apply(provider));
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException("The mock of http." + method + " threw " + e, e);
        }
    }
}
