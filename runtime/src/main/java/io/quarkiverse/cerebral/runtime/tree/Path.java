package io.quarkiverse.cerebral.runtime.tree;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A place in a tree. A segment is any text, dots included; in a list it is an index. */
public final class Path {

    public static final Path ROOT = new Path(new String[0]);

    private final String[] segments;

    private Path(String[] segments) {
        this.segments = segments;
    }

    /** Takes over the array. */
    public static Path of(String... segments) {
        return new Path(segments);
    }

    public static Path of(List<String> segments) {
        return new Path(segments.toArray(new String[0]));
    }

    /** Splits at every dot; the empty text is the root. */
    public static Path parse(String dotted) {
        return dotted.isEmpty() ? ROOT : new Path(dotted.split("\\.", -1));
    }

    public int size() {
        return segments.length;
    }

    public boolean isRoot() {
        return segments.length == 0;
    }

    public String get(int index) {
        return segments[index];
    }

    public String last() {
        return segments[segments.length - 1];
    }

    public List<String> segments() {
        return List.of(segments);
    }

    public Path child(String segment) {
        String[] longer = Arrays.copyOf(segments, segments.length + 1);
        longer[segments.length] = segment;
        return new Path(longer);
    }

    public Path concat(Path other) {
        if (isRoot()) {
            return other;
        }
        String[] joined = Arrays.copyOf(segments, segments.length + other.size());
        System.arraycopy(other.segments, 0, joined, segments.length, other.size());
        return new Path(joined);
    }

    /** The first {@code size} segments. */
    public Path prefix(int size) {
        return size == segments.length ? this : new Path(Arrays.copyOf(segments, size));
    }

    public Path parent() {
        return prefix(segments.length - 1);
    }

    public boolean startsWith(Path prefix) {
        return prefix.size() <= size() && Arrays.equals(segments, 0, prefix.size(), prefix.segments, 0, prefix.size());
    }

    /** What lies here in {@code tree}, or {@link Values#ABSENT}. */
    public @Nullable Object find(@Nullable Object tree) {
        return find(tree, 0);
    }

    /** As {@link #find(Object)}, for a tree that lies {@code from} segments down this path. */
    public @Nullable Object find(@Nullable Object tree, int from) {
        for (int i = from; i < segments.length; i++) {
            tree = Values.child(tree, segments[i]);
        }
        return tree;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || (other instanceof Path path && Arrays.equals(segments, path.segments));
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(segments);
    }

    /** Dotted, for people: a dot inside a segment is not told apart. */
    @Override
    public String toString() {
        return segments.length == 1 ? segments[0] : String.join(".", segments);
    }
}
