package io.quarkiverse.cerebral.runtime.dev.values;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Lists the rows in sight of a tree in the Dev UI. It costs by what is open, unless it searches. */
public final class TreeRows {

    static final int PAGE = 100;
    static final int MAX_ROWS = 2_000;

    /** Adds what only the caller knows about a row. */
    public interface Marker {
        void mark(Path path, JsonFields row);
    }

    private final Set<Path> open;
    private final Set<Path> revealed;
    private final List<Path> more;
    private final String search;
    private final SecretMasker secrets;
    private final Marker marker;
    private final List<JsonFields> rows = new ArrayList<>();
    private boolean truncated;

    /** The {@code view} is what the reader has opened, revealed and searched for, as JSON. */
    public TreeRows(String view, SecretMasker secrets, Marker marker) {
        Dict wanted = JsonInput.object(view, "The view");
        this.open = new HashSet<>(paths(wanted.get("open")));
        this.revealed = new HashSet<>(paths(wanted.get("revealed")));
        this.more = paths(wanted.get("more"));
        this.search = wanted.get("search") instanceof String text ? text.strip().toLowerCase(Locale.ROOT) : "";
        this.secrets = secrets;
        this.marker = marker;
    }

    /** Whether the value of a row can be shown as JSON. */
    public static boolean isEditable(JsonFields row) {
        return !"masked".equals(row.get("type")) && !"file".equals(row.get("type"));
    }

    private static List<Path> paths(@Nullable Object value) {
        return value instanceof Vec list ? list.stream().map(JsonInput::pathOf).toList() : List.of();
    }

    /** An object or list starts with its children; any other value is one row. */
    public JsonFields of(@Nullable Object value, SecretPlaces mask) {
        if (TreeChildren.keys(value).isEmpty() || secrets.hides(value, mask)) {
            if (!(value instanceof Dict) || mask.isSecret()) {
                add(Path.ROOT, value, mask, secrets, false);
            }
        } else {
            addChildren(Path.ROOT, value, mask, secrets, !search.isEmpty());
        }
        return JsonFields.of("rows", rows).flag("truncated", truncated);
    }

    /** @param searching whether to show only the ways to a match */
    private void add(Path path, @Nullable Object value, SecretPlaces mask, SecretMasker above, boolean searching) {
        if (rows.size() >= MAX_ROWS) {
            truncated = true;
            return;
        }
        SecretMasker masking = revealed.contains(path) ? SecretMasker.REVEALED : above;
        boolean hidden = masking.hides(value, mask);
        boolean match = !search.isEmpty() && !path.isRoot() && matches(path, value, hidden);
        boolean leadsOn = searching && !hidden && holdsMatch(path, value, mask, masking);
        boolean opened = !hidden && !TreeChildren.keys(value).isEmpty() && (leadsOn || open.contains(path));
        JsonFields row = ValuePreviews.row(value, mask, masking)
                .and("path", path.segments())
                .flag("open", opened)
                .flag("match", match)
                .flag("secret", above.hides(value, mask));
        marker.mark(path, row);
        rows.add(row);
        if (opened) {
            addChildren(path, value, mask, masking, leadsOn);
        }
    }

    private void addChildren(
            Path path, @Nullable Object parent, SecretPlaces mask, SecretMasker masking, boolean searching) {
        int room = PAGE * (1 + Collections.frequency(more, path));
        Collection<String> keys = TreeChildren.keys(parent);
        if (searching) {
            keys = keys.stream()
                    .filter(key -> isOrHoldsMatch(path.child(key), Values.child(parent, key), mask.child(key), masking))
                    .toList();
        }
        keys.stream()
                .limit(room)
                .forEach(key -> add(path.child(key), Values.child(parent, key), mask.child(key), masking, searching));
        if (keys.size() > room && !truncated) {
            rows.add(JsonFields.of("path", path.segments()).and("remaining", keys.size() - room));
        }
    }

    private boolean isOrHoldsMatch(Path path, @Nullable Object value, SecretPlaces mask, SecretMasker above) {
        SecretMasker masking = revealed.contains(path) ? SecretMasker.REVEALED : above;
        boolean hidden = masking.hides(value, mask);
        return matches(path, value, hidden) || (!hidden && holdsMatch(path, value, mask, masking));
    }

    private boolean holdsMatch(Path path, @Nullable Object parent, SecretPlaces mask, SecretMasker masking) {
        return TreeChildren.keys(parent).stream()
                .anyMatch(key -> isOrHoldsMatch(path.child(key), Values.child(parent, key), mask.child(key), masking));
    }

    /** A masked value never matches, or searching would tell what it is. */
    private boolean matches(Path path, @Nullable Object value, boolean hidden) {
        String text = hidden ? null : Values.text(value);
        return contains(path.last())
                || (text != null && contains(text))
                || (search.contains(".")
                        && path.toString().toLowerCase(Locale.ROOT).endsWith(search));
    }

    private boolean contains(String text) {
        return text.toLowerCase(Locale.ROOT).contains(search);
    }
}
