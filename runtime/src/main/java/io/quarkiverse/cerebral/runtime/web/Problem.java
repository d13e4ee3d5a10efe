package io.quarkiverse.cerebral.runtime.web;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.quarkiverse.cerebral.runtime.props.FieldError;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;

/**
 * A failure as a client may see it.
 *
 * @param detail says nothing of the server's insides, but may hold the client's own text
 * @param fields the props at fault, if any
 */
public record Problem(int status, String detail, List<FieldError> fields) {

    Problem(int status, String detail) {
        this(status, detail, List.of());
    }

    String title() {
        return HttpResponseStatus.valueOf(status).reasonPhrase();
    }

    /** In the shape that Quarkus REST gives constraint violations. */
    String asJson() {
        JsonObject json =
                new JsonObject().put("title", title()).put("status", status).put("detail", detail);
        if (!fields.isEmpty()) {
            JsonArray violations = new JsonArray();
            fields.forEach(error ->
                    violations.add(new JsonObject().put("field", error.field()).put("message", error.message())));
            json.put("violations", violations);
        }
        return json.encode();
    }

    String asHtml() {
        StringBuilder reasons = new StringBuilder();
        if (fields.isEmpty()) {
            reasons.append("<p>").append(escaped(detail)).append("</p>");
        } else {
            reasons.append("<ul>");
            fields.forEach(error ->
                    reasons.append("<li>").append(escaped(error.toString())).append("</li>"));
            reasons.append("</ul><p>Go back to correct it.</p>");
        }
        return """
                <!doctype html>
                <html lang="en">
                <head><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>%1$s</title></head>
                <body><main><h1>%1$s</h1>%2$s</main></body>
                </html>
                """.formatted(title(), reasons);
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
