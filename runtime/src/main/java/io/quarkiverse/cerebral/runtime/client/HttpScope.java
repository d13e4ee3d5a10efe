package io.quarkiverse.cerebral.runtime.client;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import io.quarkiverse.cerebral.http.HttpOptions;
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
    private final RetainedAnswers answers = new RetainedAnswers();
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

    RetainedAnswers answers() {
        return answers;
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
        answers.close();
    }
}
