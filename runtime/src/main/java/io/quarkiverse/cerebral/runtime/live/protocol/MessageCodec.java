package io.quarkiverse.cerebral.runtime.live.protocol;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage.FileHeader;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage.Done;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage.Move;
import io.quarkiverse.cerebral.runtime.routing.PageEvents.PageEvent;
import io.quarkiverse.cerebral.runtime.web.Problem;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads and writes the messages of a live socket as JSON. */
public final class MessageCodec {

    public static final int VERSION = 1;

    private static final ObjectMapper JSON = new ObjectMapper();

    private MessageCodec() {}

    /**
     * Reads one whole message.
     *
     * @throws IllegalArgumentException if the client would never send this; the message repeats none of the text
     */
    public static ClientMessage read(String text) {
        JsonNode message;
        try {
            message = JSON.readTree(text);
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException("The message is not JSON", e);
        }
        return switch (text(message, "t")) {
            case "join" -> join(message);
            case "seen" -> new ClientMessage.Seen(count(message, "n"));
            case "run" ->
                new ClientMessage.Run(
                        count(message, "id"),
                        text(message, "signal"),
                        list(message, "fields", MessageCodec::field),
                        message.has("upload") ? count(message, "upload") : 0,
                        message.has("props") ? text(message, "props") : null,
                        message.path("reply").asBoolean());
            case "upload" ->
                new ClientMessage.Upload(
                        count(message, "id"), text(message, "signal"), list(message, "files", MessageCodec::file));
            case "link" -> new ClientMessage.Navigate(count(message, "id"), url(message), ClientMessage.Way.LINK);
            case "visit" -> new ClientMessage.Navigate(count(message, "id"), url(message), ClientMessage.Way.HISTORY);
            case "typed" -> new ClientMessage.Navigate(count(message, "id"), url(message), ClientMessage.Way.TYPED);
            default -> throw malformed("t");
        };
    }

    private static ClientMessage join(JsonNode message) {
        int version = message.path("v").asInt();
        // Of another version's message only the version is known, which is enough to have it reload.
        return version == VERSION
                ? new ClientMessage.Join(version, text(message, "page"), count(message, "seen"), url(message))
                : new ClientMessage.Join(version, "", 0, "/");
    }

    private static Map.Entry<String, Object> field(JsonNode pair) {
        if (!pair.path(0).isTextual() || !pair.path(1).isTextual()) {
            throw malformed("fields");
        }
        return Map.entry(pair.get(0).textValue(), pair.get(1).textValue());
    }

    private static FileHeader file(JsonNode file) {
        return new FileHeader(text(file, "field"), text(file, "name"), text(file, "type"), count(file, "size"));
    }

    private static String url(JsonNode message) {
        String url = text(message, "url");
        if (!url.startsWith("/")) {
            throw malformed("url");
        }
        return url;
    }

    private static String text(JsonNode message, String name) {
        if (!message.path(name).isTextual()) {
            throw malformed(name);
        }
        return message.get(name).textValue();
    }

    private static long count(JsonNode message, String name) {
        JsonNode value = message.path(name);
        if (!value.isIntegralNumber() || !value.canConvertToLong() || value.longValue() < 0) {
            throw malformed(name);
        }
        return value.longValue();
    }

    private static <T> List<T> list(JsonNode message, String name, Function<JsonNode, T> element) {
        if (!message.path(name).isArray()) {
            throw malformed(name);
        }
        List<T> elements = new ArrayList<>();
        message.get(name).forEach(each -> elements.add(element.apply(each)));
        return elements;
    }

    private static IllegalArgumentException malformed(String member) {
        return new IllegalArgumentException("The message has no valid \"" + member + "\"");
    }

    public static String write(ServerMessage message) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = JSON.createGenerator(text)) {
            json.writeStartObject();
            if (message instanceof ServerMessage.Update update) {
                json.writeStringField("t", "update");
                write(json, update);
            } else if (message instanceof ServerMessage.Joined joined) {
                json.writeStringField("t", "joined");
                json.writeStringField("page", joined.page());
                json.writeBooleanField("fresh", joined.fresh());
                json.writeNumberField("heartbeat", joined.heartbeatMillis());
                json.writeNumberField("maxMessage", joined.maxMessage());
                json.writeNumberField("maxQueued", joined.maxQueued());
                json.writeNumberField("maxPart", joined.maxPart());
                if (joined.source() != null) {
                    json.writeStringField("source", joined.source());
                }
            } else if (message instanceof ServerMessage.Received received) {
                json.writeStringField("t", "received");
                json.writeNumberField("bytes", received.bytes());
            } else {
                json.writeStringField("t", "ping");
            }
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void write(JsonGenerator json, ServerMessage.Update update) throws IOException {
        json.writeNumberField("n", update.number());
        Patch patch = update.patch();
        if (patch.view() != null) {
            json.writeStringField("view", patch.view());
            json.writeBooleanField("swapped", patch.swapped());
        }
        write(json, "regions", patch.regions());
        if (!update.moves().isEmpty()) {
            json.writeArrayFieldStart("moves");
            for (Move move : update.moves()) {
                json.writeStartObject();
                json.writeStringField("url", move.url());
                json.writeBooleanField("replace", move.replace());
                json.writeBooleanField("load", move.load());
                json.writeNumberField("after", move.after());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        if (!update.done().isEmpty()) {
            json.writeArrayFieldStart("done");
            for (Done done : update.done()) {
                json.writeStartObject();
                json.writeNumberField("id", done.event());
                if (done.state() != null) {
                    json.writeStringField("state", done.state());
                }
                write(json, done.failure());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        if (!update.events().isEmpty()) {
            json.writeArrayFieldStart("events");
            for (PageEvent event : update.events()) {
                json.writeStartObject();
                json.writeStringField("name", event.name());
                json.writeFieldName("detail");
                json.writeRawValue(event.detail());
                json.writeEndObject();
            }
            json.writeEndArray();
        }
        write(json, update.failure());
    }

    private static void write(JsonGenerator json, @Nullable Problem problem) throws IOException {
        if (problem != null) {
            json.writeObjectFieldStart("failure");
            json.writeNumberField("status", problem.status());
            json.writeStringField("message", problem.detail());
            Map<String, String> fields = new LinkedHashMap<>();
            problem.fields().forEach(error -> fields.putIfAbsent(error.field(), error.message()));
            write(json, "fields", fields);
            json.writeEndObject();
        }
    }

    private static void write(JsonGenerator json, String name, Map<String, String> texts) throws IOException {
        if (!texts.isEmpty()) {
            json.writeObjectFieldStart(name);
            for (Map.Entry<String, String> entry : texts.entrySet()) {
                json.writeStringField(entry.getKey(), entry.getValue());
            }
            json.writeEndObject();
        }
    }
}
