package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The paths written in a request scope, and what they come to for a front end. Only turns add; any thread reads. */
final class ChangeLog {

    private static final Path[] NONE = {};

    /** A live page writes without end, so past this the top-level keys that differ stand in for the paths. */
    private static final int LIMIT = 4096;

    // A reader first reads the published state, and so sees at least the paths of the turns that led to it.
    private Path @Nullable [] paths = NONE;
    private int count;

    void add(Path path) {
        Path[] known = paths;
        if (known == null) {
            return;
        }
        if (count == known.length) {
            known = count >= LIMIT ? null : Arrays.copyOf(known, Math.max(4, count * 2));
            paths = known;
        }
        if (known != null) {
            known[count++] = path;
        }
    }

    void forget() {
        paths = null;
    }

    /** Each path once, in the order of its first write. */
    Set<Path> paths(Dict initial, Dict state) {
        Set<Path> written = new LinkedHashSet<>();
        Path[] known = paths;
        if (known != null) {
            for (int i = 0; i < known.length && known[i] != null; i++) {
                written.add(known[i]);
            }
            return written;
        }
        for (Dict side : List.of(state, initial)) {
            for (String key : side.keySet()) {
                if (!Values.same(initial.find(key), state.find(key))) {
                    written.add(Path.of(key));
                }
            }
        }
        return written;
    }

    /** By dotted path. With {@code removals}, a removed key is carried by its ancestor, or at the top as absent. */
    Map<String, @Nullable Object> changes(Dict initial, Dict state, DeclaredType schema, boolean removals) {
        Map<String, @Nullable Object> changes = new LinkedHashMap<>();
        for (Path written : paths(initial, state)) {
            if (schema.holdsSecrets() && schema.isServerOnly(written)) {
                continue;
            }
            Path path = spellable(written);
            while (removals && path.size() > 1 && path.find(state) == Values.ABSENT) {
                path = path.parent();
            }
            Object value = path.find(state);
            if (!path.isRoot() && (removals || value != Values.ABSENT)) {
                changes.put(path.toString(), schema.redact(path, value));
            }
        }
        return changes;
    }

    /** The longest start of the path that a front end reads back as the same path. */
    private static Path spellable(Path path) {
        for (int i = 0; i < path.size(); i++) {
            String key = path.get(i);
            if (key.indexOf('.') >= 0 || key.equals("__proto__") || (i > 0 && key.equals("constructor"))) {
                return path.prefix(i);
            }
        }
        return path;
    }

    static String script(Map<String, @Nullable Object> changes, @Nullable String nonce) {
        StringBuilder script = new StringBuilder(128).append("<script");
        if (nonce != null) {
            script.append(" nonce=\"")
                    .append(nonce.replace("&", "&amp;").replace("\"", "&quot;").replace("<", "&lt;"))
                    .append('"');
        }
        script.append(">window.CEREBRAL_STATE = ");
        Map<String, @Nullable Object> present = changes;
        StringBuilder removed = new StringBuilder(0);
        if (changes.containsValue(Values.ABSENT)) {
            present = new LinkedHashMap<>(changes);
            present.values().removeIf(value -> value == Values.ABSENT);
            // Cerebral removes a key that is set to undefined.
            changes.keySet().stream()
                    .filter(key -> changes.get(key) == Values.ABSENT)
                    .forEach(key -> removed.append(Json.write(key)).append(":undefined,"));
        }
        String json = Json.write(Dict.from(present));
        escape(removed.isEmpty() ? json : "{" + removed + json.substring(1), script);
        return script.append("</script>").toString();
    }

    private static void escape(String json, StringBuilder out) {
        if (json.contains("\"__proto__\":")) {
            // In a literal, that key would set the prototype. A computed key is an ordinary one.
            json = json.replace("{\"__proto__\":", "{[\"__proto__\"]:").replace(",\"__proto__\":", ",[\"__proto__\"]:");
        }
        int from = 0;
        for (int i = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            if (c == '<' || c == '>' || c == '&' || c == 0x2028 || c == 0x2029) {
                String hex = Integer.toHexString(c);
                out.append(json, from, i)
                        .append("\\u")
                        .append("0".repeat(4 - hex.length()))
                        .append(hex);
                from = i + 1;
            }
        }
        out.append(json, from, json.length());
    }
}
