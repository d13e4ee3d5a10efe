package io.quarkiverse.cerebral.deployment.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** A visitor with cookies of its own. It sends paths as they are spelled, and follows no redirect. */
final class Client {

    record Reply(HttpResponse<String> response) {
        int status() {
            return response.statusCode();
        }

        String text() {
            return response.body();
        }

        /** With single quotes, which are easier to read in a test. */
        String json() {
            return text().replace('"', '\'');
        }

        String header(String name) {
            return String.join(", ", response.headers().allValues(name));
        }
    }

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    final String origin;
    final Map<String, String> cookies = new LinkedHashMap<>();
    private final Map<String, String> always = new LinkedHashMap<>();

    Client(URI server) {
        this.origin = "http://" + server.getAuthority();
    }

    Client with(String header, String value) {
        always.put(header, value);
        return this;
    }

    Client as(String user) {
        return with("Authorization", "Basic " + Base64.getEncoder().encodeToString((user + ":x").getBytes(UTF_8)));
    }

    Reply get(String url, String... headers) {
        return send("GET", url, BodyPublishers.noBody(), headers);
    }

    Reply post(String url, String type, String body, String... headers) {
        Map<String, String> before = new LinkedHashMap<>(always);
        try {
            return with("Content-Type", type).send("POST", url, BodyPublishers.ofString(body), headers);
        } finally {
            always.clear();
            always.putAll(before);
        }
    }

    Reply signal(String name, String json, String... headers) {
        return post("/cerebral/signals/" + name, "application/json", json.replace('\'', '"'), headers);
    }

    /** Submits a form as a browser does from that page. */
    Reply submit(String page, String url, String fields) {
        String[] headers = {"Accept", "text/html,*/*;q=0.8", "Sec-Fetch-Site", "same-origin", "Referer", origin + page};
        return post(url, "application/x-www-form-urlencoded", fields, headers);
    }

    Reply send(String method, String url, BodyPublisher body, String... headers) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(origin + url))
                .method(method, body)
                .timeout(Duration.ofSeconds(60));
        always.forEach(request::header);
        if (headers.length > 0) {
            request.headers(headers);
        }
        if (!cookies.isEmpty()) {
            request.header(
                    "Cookie", cookies.entrySet().stream().map(Object::toString).collect(Collectors.joining("; ")));
        }
        try {
            HttpResponse<String> response = HTTP.send(request.build(), BodyHandlers.ofString());
            response.headers().allValues("Set-Cookie").forEach(this::remember);
            return new Reply(response);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private void remember(String header) {
        String[] cookie = header.split("[=;]", 3);
        if (header.contains("Max-Age=0")) {
            cookies.remove(cookie[0]);
        } else {
            cookies.put(cookie[0], cookie[1]);
        }
    }
}
