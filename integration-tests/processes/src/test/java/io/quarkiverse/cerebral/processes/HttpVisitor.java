package io.quarkiverse.cerebral.processes;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;

/** A client with one cookie for all nodes, as behind a load balancer. Thread-safe. */
final class HttpVisitor {

    /** The status of a request that got no answer. */
    static final int UNANSWERED = -1;

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private volatile String cookie;

    record Reply(int status, String body) {}

    Reply get(AppProcess node, String path) {
        return send(HttpRequest.newBuilder(URI.create(node.url(path))));
    }

    Reply post(AppProcess node, String signal, String type, byte[] body) {
        return send(HttpRequest.newBuilder(URI.create(node.url("/cerebral/signals/" + signal)))
                .header("Content-Type", type)
                .POST(HttpRequest.BodyPublishers.ofByteArray(body)));
    }

    int signal(AppProcess node, String signal, String id) {
        return post(
                        node,
                        signal,
                        "application/json",
                        JsonObject.of("id", id).toBuffer().getBytes())
                .status();
    }

    /** The entries of a book, checked against its count. */
    List<String> read(AppProcess node, String book) {
        Reply reply = get(node, "/" + book);
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
        JsonObject state = new JsonObject(reply.body());
        List<String> entries =
                state.getJsonArray("entries").stream().map(String::valueOf).toList();
        assertThat(entries).hasSize(state.getInteger("count"));
        return entries;
    }

    private Reply send(HttpRequest.Builder request) {
        if (cookie != null) {
            request.header("Cookie", cookie);
        }
        try {
            HttpResponse<String> response =
                    HTTP.send(request.timeout(Duration.ofMinutes(1)).build(), HttpResponse.BodyHandlers.ofString());
            response.headers().firstValue("Set-Cookie").ifPresent(set -> cookie = set.split(";", 2)[0]);
            return new Reply(response.statusCode(), response.body());
        } catch (IOException e) {
            return new Reply(UNANSWERED, e.toString());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }
}
