package io.quarkiverse.cerebral.runtime.client;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudget;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the provider keeps for one instance of a scope: its running calls, its options and its cookies. Thread-safe. */
final class HttpScope implements AutoCloseable {

    private final Set<AbortableCall> running = new LinkedHashSet<>();
    private final Map<Run, MemoryBudget.Lease> retained = new HashMap<>();
    private volatile Map<String, HttpOptions> optionsByClient = Map.of();
    private @Nullable CookieJar cookies;
    private boolean closed;

    /** False once the scope has ended. */
    synchronized boolean add(AbortableCall call) {
        return !closed && running.add(call);
    }

    synchronized void remove(AbortableCall call) {
        running.remove(call);
    }

    private synchronized List<AbortableCall> running() {
        return List.copyOf(running);
    }

    /**
     * Keeps an answer's room in the budget for as long as its execution may hold that answer: until it ends, or starts
     * another call. Of answers that it gets side by side only the largest counts, or it would wait for itself.
     */
    void retain(Run execution, MemoryBudget.Lease lease) {
        MemoryBudget.Lease dropped = lease;
        synchronized (this) {
            MemoryBudget.Lease earlier = retained.get(execution);
            if (lease.bytes() > (earlier == null ? 0 : earlier.bytes())) {
                dropped = retained.put(execution, lease);
            }
        }
        if (dropped != null) {
            dropped.close();
        } else {
            execution.onEnd(() -> forget(execution));
        }
    }

    /** Frees what {@link #retain} keeps. */
    synchronized void release(Run execution) {
        MemoryBudget.Lease lease = retained.get(execution);
        if (lease != null) {
            lease.close();
        }
    }

    private synchronized void forget(Run execution) {
        release(execution);
        retained.remove(execution);
    }

    void abort(String regex) {
        Pattern pattern;
        try {
            pattern = Pattern.compile(regex);
        } catch (PatternSyntaxException e) {
            throw new IllegalArgumentException(
                    "abort(" + RequestUrls.quoted(regex) + ") needs an expression in RE2 syntax: " + e.getDescription()
                            + ".",
                    e);
        }
        for (AbortableCall call : running()) {
            if (pattern.matcher(call.url()).find()) {
                call.abort("was aborted");
            }
        }
    }

    synchronized CookieJar cookies() {
        if (cookies == null) {
            cookies = new CookieJar();
        }
        return cookies;
    }

    Map<String, @Nullable Object> options(String client) {
        return optionsByClient.getOrDefault(client, HttpOptions.options()).asMap();
    }

    /** Keeps one merged set of options for each client, however often it is called. They have been checked. */
    @SuppressWarnings("unchecked")
    synchronized void update(String client, Map<String, ?> changes) {
        Map<String, @Nullable Object> merged = new LinkedHashMap<>(options(client));
        changes.forEach((name, value) -> {
            if (value != null && !name.equals("headers")) {
                merged.put(name, value);
            }
        });
        HttpOptions options = HttpOptions.of(merged);
        if (changes.get("headers") instanceof Map<?, ?> headers) {
            options = options.headers((Map<String, ?>) headers);
        }
        Map<String, HttpOptions> all = new HashMap<>(optionsByClient);
        all.put(client, options);
        optionsByClient = all;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        running().forEach(call -> call.abort("was aborted, because its request, page or session ended"));
    }
}
