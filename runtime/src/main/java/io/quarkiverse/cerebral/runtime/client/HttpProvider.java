package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.engine.execution.ProviderCalls;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.model.Provider;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.util.TypeLiteral;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** {@link Http} as users get it: each call finds its caller, and goes past the listeners to a mock or a server. */
public final class HttpProvider implements Http {

    private static final String NAME = "http";
    private static final Type RESPONSE = new TypeLiteral<Uni<HttpResponse>>() {}.getType();

    private final @Nullable NamedClients clients;
    private final Supplier<CallOwner> callers;

    HttpProvider(@Nullable NamedClients clients, Supplier<CallOwner> callers) {
        this.clients = clients;
        this.callers = callers;
    }

    /** For tests without Quarkus: only mocks can answer. */
    public static Provider offline() {
        return forActions(null);
    }

    static Provider forActions(@Nullable NamedClients clients) {
        return new Provider(
                NAME,
                Http.class,
                context -> new HttpProvider(clients, () -> CallOwner.of((StepContext) context)),
                true);
    }

    @Override
    public Uni<HttpResponse> get(String url, @Nullable Object query, @Nullable HttpOptions options) {
        return send("get", new CallArguments("GET", url, query, null, options), url, query, options);
    }

    @Override
    public Uni<HttpResponse> delete(String url, @Nullable Object query, @Nullable HttpOptions options) {
        Object sent = query instanceof Map<?, ?> map && map.isEmpty() ? null : query;
        return send("delete", new CallArguments("DELETE", url, sent, null, options), url, query, options);
    }

    @Override
    public Uni<HttpResponse> post(String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send("post", new CallArguments("POST", url, null, body, options), url, body, options);
    }

    @Override
    public Uni<HttpResponse> put(String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send("put", new CallArguments("PUT", url, null, body, options), url, body, options);
    }

    @Override
    public Uni<HttpResponse> patch(String url, @Nullable Object body, @Nullable HttpOptions options) {
        return send("patch", new CallArguments("PATCH", url, null, body, options), url, body, options);
    }

    @Override
    public Uni<HttpResponse> request(String method, String url, @Nullable Object body, @Nullable HttpOptions options) {
        CallArguments asked = new CallArguments(method.toUpperCase(Locale.ROOT), url, null, body, options);
        return send("request", asked, method, url, body, options);
    }

    @Override
    public Uni<HttpResponse> uploadFile(String url, Object files, @Nullable HttpOptions options) {
        return send(
                "uploadFile",
                new CallArguments("POST", url, null, new CallPlanner.UploadFiles(files), options),
                url,
                files,
                options);
    }

    @Override
    public void abort(String regex) {
        perform("abort", regex, caller -> caller.lastingScope("abort").abort(regex));
    }

    @Override
    public void updateOptions(HttpOptions options) {
        perform("updateOptions", options, caller -> {
            if (clients != null) {
                new CallPlanner(clients, caller).updateOptions(options);
            }
        });
    }

    private void perform(String method, Object argument, Consumer<CallOwner> real) {
        CallOwner caller = callers.get();
        Callable<@Nullable Object> work = () -> {
            real.accept(caller);
            return null;
        };
        observed(caller, method, void.class, work, argument);
    }

    @SuppressWarnings("unchecked")
    private Uni<HttpResponse> send(String method, CallArguments asked, @Nullable Object... arguments) {
        CallOwner caller = callers.get();
        if (!caller.engine().observesProviders()) {
            return sendForReal(method, asked, caller);
        }
        AtomicBoolean mocked = new AtomicBoolean(true);
        Callable<Object> real = () -> {
            mocked.set(false);
            return sendForReal(method, asked, caller);
        };
        Uni<HttpResponse> answer =
                (Uni<HttpResponse>) Objects.requireNonNull(observed(caller, method, RESPONSE, real, arguments));
        return mocked.get() ? MockedCall.of(asked, caller, answer) : answer;
    }

    private Uni<HttpResponse> sendForReal(String method, CallArguments asked, CallOwner caller) {
        if (clients == null) {
            throw new IllegalStateException("http." + method + " is not mocked, and nothing is sent without Quarkus."
                    + " Add mockResolved(\"http." + method + "\", HttpResponse.of(200, result)) to the test.");
        }
        return clients.send(asked, caller);
    }

    /** Nulls at the end are left out, so that the arguments read as those of the shortest overload. */
    private static @Nullable Object observed(
            CallOwner caller,
            String method,
            Type returned,
            Callable<? extends @Nullable Object> real,
            @Nullable Object... arguments) {
        int count = arguments.length;
        while (count > 1 && arguments[count - 1] == null) {
            count--;
        }
        try {
            return ProviderCalls.call(
                    caller.engine(),
                    caller.step(),
                    NAME,
                    method,
                    Arrays.asList(arguments).subList(0, count),
                    returned,
                    real);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new IllegalStateException("The mock of http." + method + " threw " + e, e);
        }
    }
}
