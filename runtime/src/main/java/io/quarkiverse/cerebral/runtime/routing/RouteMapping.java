package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import java.lang.reflect.Type;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which URL values of a route stand for which state or props: its {@code map} and {@code rmap}, once checked. */
public final class RouteMapping {

    enum Kind {
        /** Set from the URL, and followed by it. */
        STATE,
        /** Handed to the signal, and taken from its props. */
        PROP,
        /** Only followed by the URL. */
        DERIVED
    }

    /** @param type the declared type of mapped state, else {@code Object} */
    record Key(String name, Kind kind, TagSpec tag, Type type) {}

    record Reverse(TagSpec target, TagSpec value) {}

    /**
     * A value that the route reads from its URL.
     *
     * @param type the declared type of mapped state, else {@code Object}
     * @param prop where it goes in the signal's props, if it does
     */
    public record Input(String name, Type type, @Nullable Path prop) {}

    /** The module that declares the route. */
    final Path module;

    final List<Key> keys;
    final List<Reverse> reverse;
    final boolean picksProps;
    final boolean writesState;

    RouteMapping(Path module, List<Key> keys, List<Reverse> reverse) {
        this.module = module;
        this.keys = List.copyOf(keys);
        this.reverse = List.copyOf(reverse);
        this.picksProps = keys.stream().anyMatch(key -> key.kind == Kind.PROP);
        this.writesState = !reverse.isEmpty() || keys.stream().anyMatch(key -> key.kind == Kind.STATE);
    }

    public List<Input> inputs() {
        return keys.stream()
                .filter(key -> key.kind != Kind.DERIVED || !reverse.isEmpty())
                .map(key -> new Input(key.name, key.type, key.kind == Kind.PROP ? key.tag.constant : null))
                .toList();
    }

    /** Whether the signal gets only the mapped props, and not all of the URL's values. */
    public boolean picksProps() {
        return picksProps;
    }

    /** A tag's value. What is absent is null, and so is a text of which a piece is. */
    static @Nullable Object read(Reader reader, TagSpec tag) {
        if (tag.kind == TagSpec.Kind.STRING) {
            for (TagSpec.Part part : tag.segments[0]) {
                if (part.tag() != null && Values.orNull(reader.value(part.tag())) == null) {
                    return null;
                }
            }
        }
        return Values.orNull(reader.value(tag));
    }
}
