package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.Tags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the arguments of an HTTP case into values, tags and files. Closing it deletes the files. */
final class HttpArguments implements AutoCloseable {

    private final List<Path> files = new ArrayList<>();

    @Nullable
    Object value(JsonNode node) throws IOException {
        if (node.has("$state")) {
            return Tags.moduleState(node.path("$state").asText());
        }
        if (node.has("$props")) {
            return Tags.props(node.path("$props").asText());
        }
        if (node.has("$string")) {
            return Tags.string(template(node.path("$string")));
        }
        if (node.has("$file")) {
            return file(node.path("$file"));
        }
        if (node.isArray()) {
            return list(node);
        }
        return node.isObject() ? map(node) : Cases.value(node);
    }

    List<@Nullable Object> list(JsonNode node) throws IOException {
        List<@Nullable Object> list = new ArrayList<>();
        for (JsonNode element : node) {
            list.add(value(element));
        }
        return list;
    }

    Map<String, @Nullable Object> map(JsonNode node) throws IOException {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        for (var member : node.properties()) {
            map.put(member.getKey(), value(member.getValue()));
        }
        return map;
    }

    /** Cerebral's string tag only concatenates, which is what a raw piece does. */
    private static String template(JsonNode parts) {
        StringBuilder template = new StringBuilder();
        for (JsonNode part : parts) {
            if (part.has("$state")) {
                template.append("{+moduleState.")
                        .append(part.path("$state").asText())
                        .append('}');
            } else if (part.has("$props")) {
                template.append("{+props.").append(part.path("$props").asText()).append('}');
            } else {
                template.append(part.asText().replaceAll("[{}\\\\]", "\\\\$0"));
            }
        }
        return template.toString();
    }

    private FileValue file(JsonNode file) throws IOException {
        Path path = Files.createTempFile("conformance", "");
        files.add(path);
        Files.writeString(path, file.path("text").asText());
        return FileValue.of(path, file.path("name").asText(), file.path("type").asText());
    }

    @Override
    public void close() throws IOException {
        for (Path file : files) {
            Files.delete(file);
        }
    }
}
