package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.runtime.tree.Values;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Every option of a request, checked. Only a fresh copy is ever changed, so a client's settings serve all threads. */
final class CallSettings {

    /** @param name what to change to raise it */
    record Limit(long bytes, String name) {}

    private static final Map<String, String> DEFAULT_HEADERS =
            Map.of(HeaderRules.CONTENT_TYPE, "application/json; charset=UTF-8", "Accept", "application/json");

    final Optional<String> tlsName;
    final int maxRedirects;
    String baseUrl;
    Map<String, String> headers;

    /** The headers that were set or removed on purpose. These win over {@code quarkus.rest-client.headers}. */
    Set<String> chosenHeaders;

    @Nullable
    Object query;

    long timeoutMillis;
    RetryPolicy retry;
    Limit responseLimit;
    Limit downloadLimit;
    boolean withCredentials;

    /** An {@link IntConsumer}, or the name of a signal. */
    @Nullable
    Object onProgress;

    @Nullable
    Path saveTo;

    String fileField = "files";

    @Nullable
    Object data;

    /** @throws IllegalArgumentException naming the key, if the configuration is not valid */
    CallSettings(String prefix, HttpConfig.Client config) {
        tlsName = config.tlsConfigurationName();
        maxRedirects = (int) notNegative(prefix + ".max-redirects", config.maxRedirects());
        baseUrl = baseUrl(prefix + ".base-url", config.baseUrl().orElse(""));
        headers = DEFAULT_HEADERS;
        chosenHeaders = Set.of();
        setHeaders(config.headers());
        query = config.query().isEmpty() ? null : new TreeMap<>(config.query());
        timeoutMillis = millis(prefix + ".timeout", config.timeout());
        retry = new RetryPolicy(
                (int) notNegative(prefix + ".retries", config.retries()),
                millis(prefix + ".retry-delay", config.retryDelay()),
                millis(prefix + ".max-retry-delay", config.maxRetryDelay()));
        responseLimit = new Limit(config.maxResponseSize().asLongValue(), prefix + ".max-response-size");
        downloadLimit = new Limit(config.maxDownloadSize().asLongValue(), prefix + ".max-download-size");
        withCredentials = config.withCredentials();
        onProgress = config.onProgress().orElse(null);
    }

    private CallSettings(CallSettings other) {
        tlsName = other.tlsName;
        maxRedirects = other.maxRedirects;
        baseUrl = other.baseUrl;
        headers = other.headers;
        chosenHeaders = other.chosenHeaders;
        query = other.query;
        timeoutMillis = other.timeoutMillis;
        retry = other.retry;
        responseLimit = other.responseLimit;
        downloadLimit = other.downloadLimit;
        withCredentials = other.withCredentials;
        onProgress = other.onProgress;
        saveTo = other.saveTo;
        fileField = other.fileField;
        data = other.data;
    }

    /** @throws IllegalArgumentException if an option has a value of the wrong kind */
    CallSettings with(Map<String, ?> options) {
        if (options.isEmpty()) {
            return this;
        }
        CallSettings copy = new CallSettings(this);
        options.forEach((name, value) -> {
            if (value != null) {
                copy.set(name, value);
            }
        });
        return copy;
    }

    private void set(String name, Object value) {
        String option = "The option " + name;
        switch (name) {
            case "baseUrl" -> baseUrl = baseUrl(option, as(String.class, "a text", option, value));
            case "headers" -> setHeaders(as(Map.class, "a map", option, value));
            case "query" -> query = value;
            case "timeout" ->
                timeoutMillis = value instanceof Duration time ? millis(option, time) : count(option, value);
            case "retries" -> retry = retry.withRetries((int) Math.min(Integer.MAX_VALUE, count(option, value)));
            case "maxSize" -> {
                responseLimit = new Limit(count(option, value), "the option maxSize");
                downloadLimit = responseLimit;
            }
            case "withCredentials" -> withCredentials = as(Boolean.class, "a boolean", option, value);
            case "onProgress" ->
                onProgress = value instanceof IntConsumer ? value : as(String.class, "a signal's name", option, value);
            // Never from text, or props could name a file to overwrite.
            case "saveTo" -> saveTo = as(Path.class, "a java.nio.file.Path", option, value);
            case "name" -> fileField = as(String.class, "a text", option, value);
            case "data" -> data = value;
            default -> {} // The client was chosen before.
        }
    }

    private void setHeaders(Map<?, ?> changes) {
        headers = HeaderRules.copy(headers);
        Set<String> chosen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        chosen.addAll(chosenHeaders);
        chosenHeaders = chosen;
        changes.forEach((name, value) -> {
            String text = value instanceof CharSequence ? value.toString() : Values.text(value);
            if (value != null && text == null) {
                throw wrongKind(
                        "The header " + RequestUrls.quoted(name.toString()), "a text, number or boolean", value);
            }
            HeaderRules.set(headers, name.toString(), text);
            chosen.add(name.toString());
        });
    }

    private static String baseUrl(String place, String url) {
        if (url.contains("?") || url.contains("#")) {
            throw new IllegalArgumentException(
                    place + " cannot have a query or a fragment, since URLs are appended to it.");
        }
        try {
            if (!url.isEmpty()) {
                RequestUrls.parse(url);
            }
            return url;
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(place + ": " + e.getMessage(), e);
        }
    }

    private static long millis(String place, Duration time) {
        // Rounded up, since zero means no limit.
        long millis = time.isNegative() ? -1 : time.plusNanos(999_999).toMillis();
        return notNegative(place, millis);
    }

    private static long count(String place, Object value) {
        return notNegative(place, (long)
                Math.ceil(as(Number.class, "a number", place, value).doubleValue()));
    }

    private static long notNegative(String place, long number) {
        if (number < 0) {
            throw new IllegalArgumentException(place + " cannot be negative.");
        }
        return number;
    }

    static <T> T as(Class<T> type, String kind, String place, Object value) {
        if (!type.isInstance(value)) {
            throw wrongKind(place, kind, value);
        }
        return type.cast(value);
    }

    private static IllegalArgumentException wrongKind(String place, String kind, Object value) {
        return new IllegalArgumentException(place + " must be " + kind + ", but is " + BodyEncoder.kindOf(value) + ".");
    }
}
