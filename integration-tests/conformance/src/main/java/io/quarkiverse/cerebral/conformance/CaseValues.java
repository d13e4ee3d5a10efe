package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.Tags;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The tags, values and fields of a case, as arguments of operators. */
final class CaseValues {

    private static final List<String> KINDS = List.of("$state", "$moduleState", "$props", "$string");

    private CaseValues() {}

    static boolean isTag(JsonNode node) {
        return node.isObject() && node.size() == 1 && KINDS.contains(kind(node));
    }

    /** A literal becomes a tag that gives it. */
    static Tag<Object> tag(JsonNode node) {
        if (!isTag(node)) {
            return Tags.value(Cases.value(node));
        }
        String template = template(node);
        return switch (kind(node)) {
            case "$state" -> Tags.state(template);
            case "$moduleState" -> Tags.moduleState(template);
            case "$props" -> Tags.props(template);
            default -> Tags.string(template).as(Object.class);
        };
    }

    static @Nullable Object value(JsonNode node) {
        return isTag(node) ? tag(node) : Cases.value(node);
    }

    static Map<String, @Nullable Object> fields(JsonNode node) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        node.properties().forEach(field -> fields.put(field.getKey(), value(field.getValue())));
        return fields;
    }

    private static String kind(JsonNode tag) {
        return tag.fieldNames().next();
    }

    private static String template(JsonNode tag) {
        JsonNode parts = tag.get(kind(tag));
        StringBuilder template = new StringBuilder();
        for (JsonNode part : parts.isArray() ? parts : List.of(parts)) {
            if (!isTag(part)) {
                template.append(part.asText().replaceAll("[\\\\{}]", "\\\\$0"));
            } else if (kind(part).equals("$string")) {
                template.append(template(part));
            } else {
                template.append("{+" + kind(part).substring(1) + "." + template(part) + "}");
            }
        }
        return template.toString();
    }
}
