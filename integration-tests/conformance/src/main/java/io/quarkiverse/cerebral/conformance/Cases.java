package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads cases, and turns their parts into plain Java values. */
final class Cases {

    static final ObjectMapper JSON = new ObjectMapper();

    private Cases() {}

    static List<JsonNode> read(Path file) throws IOException {
        try (var lines = JSON.readerFor(JsonNode.class).<JsonNode>readValues(file.toFile())) {
            return lines.readAll();
        }
    }

    /** Maps in the order of their members, lists and scalars. A missing node is null. */
    static @Nullable Object value(JsonNode node) {
        return node.isMissingNode() ? null : JSON.convertValue(node, Object.class);
    }

    /** As {@link #value}; empty for anything but an object. */
    static Map<String, @Nullable Object> map(JsonNode node) {
        return node.isObject() ? JSON.convertValue(node, new TypeReference<>() {}) : new LinkedHashMap<>();
    }
}
