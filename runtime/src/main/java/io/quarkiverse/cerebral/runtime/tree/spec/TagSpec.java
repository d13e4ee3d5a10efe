package io.quarkiverse.cerebral.runtime.tree.spec;

import io.quarkiverse.cerebral.runtime.tree.Path;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A parsed tag. */
public final class TagSpec {

    public enum Kind {
        STATE("state"),
        MODULE_STATE("moduleState"),
        PROPS("props"),
        STRING("string"),
        /** The payload is a function of a reader. */
        COMPUTE("compute"),
        /** The payload is a Java value, which may hold tags. */
        VALUE("value");

        final String label;

        Kind(String label) {
            this.label = label;
        }
    }

    /** Literal text, or a nested tag, which is inserted as one piece unless it is raw. */
    public record Part(String text, @Nullable TagSpec tag, boolean raw) {}

    private record Placed(Path module, Path path) {}

    /** Actions and computed values write tags inline, at every call. A race here only costs a parse. */
    private static final @Nullable TagSpec[] RECENT = new TagSpec[2048];

    private static final int MAX_REMEMBERED = 200;

    public final Kind kind;
    public final Type type;

    /** The parts of each segment; a string is one segment. */
    public final Part[][] segments;

    /** The path, when the tag has one and no part of it is a nested tag. */
    public final @Nullable Path constant;

    public final boolean hasRawParts;
    public final @Nullable Object payload;
    private final String text;
    private @Nullable Placed placed;

    private TagSpec(TagSpec other, Type type) {
        this.kind = other.kind;
        this.text = other.text;
        this.segments = other.segments;
        this.payload = other.payload;
        this.constant = other.constant;
        this.hasRawParts = other.hasRawParts;
        this.type = type;
    }

    private TagSpec(Kind kind, String text, Part[][] segments, @Nullable Object payload) {
        this.kind = kind;
        this.text = text;
        this.segments = segments;
        this.payload = payload;
        this.type = Object.class;
        Path prefix = constantPrefix(segments);
        this.constant = isPath() && prefix.size() == segments.length ? prefix : null;
        boolean raw = false;
        for (Part[] parts : segments) {
            for (Part part : parts) {
                raw |= part.raw;
            }
        }
        this.hasRawParts = raw;
    }

    /**
     * Reads a template.
     *
     * @throws IllegalArgumentException if the template is malformed
     */
    public static TagSpec parse(Kind kind, String template) {
        int at = (template.hashCode() * 31 + kind.label.hashCode()) & (RECENT.length - 1);
        TagSpec known = RECENT[at];
        if (known == null || known.kind != kind || !known.text.equals(template)) {
            known = new TagSpec(kind, template, new TemplateParser(kind, template).parse(), null);
            RECENT[at] = template.length() <= MAX_REMEMBERED ? known : null;
        }
        // A copy, since each use remembers its own module.
        return known.as(Object.class);
    }

    public static TagSpec holding(Kind kind, @Nullable Object payload) {
        return new TagSpec(kind, "", new Part[0][], payload);
    }

    public TagSpec as(Type newType) {
        return new TagSpec(this, newType);
    }

    public boolean isPath() {
        return isState() || kind == Kind.PROPS;
    }

    public boolean isState() {
        return kind == Kind.STATE || kind == Kind.MODULE_STATE;
    }

    /** The leading segments that hold no nested tag. */
    public Path constantPrefix() {
        return constantPrefix(segments);
    }

    private static Path constantPrefix(Part[][] segments) {
        List<String> keys = new ArrayList<>();
        for (Part[] parts : segments) {
            if (parts.length != 1 || parts[0].tag != null) {
                break;
            }
            keys.add(parts[0].text);
        }
        return Path.of(keys);
    }

    /** {@code module} and then {@code own}, this tag's constant path. A tag mostly serves one module, so that is kept. */
    @SuppressWarnings("ReferenceEquality")
    public Path below(Path module, Path own) {
        Placed known = placed;
        if (known == null || known.module != module) {
            known = new Placed(module, module.concat(own));
            placed = known;
        }
        return known.path;
    }

    /** Visits every tag in a value, nested ones too. */
    public static void visit(@Nullable Object value, Consumer<TagSpec> visitor) {
        if (value instanceof Described<?> described) {
            visit(described.spec, visitor);
        } else if (value instanceof TagSpec tag) {
            visitor.accept(tag);
            visit(tag.payload, visitor);
            for (Part[] parts : tag.segments) {
                for (Part part : parts) {
                    visit(part.tag, visitor);
                }
            }
        } else if (value instanceof Map<?, ?> map) {
            visit(map.values(), visitor);
        } else if (value instanceof Collection<?> collection) {
            collection.forEach(element -> visit(element, visitor));
        }
    }

    @Override
    public String toString() {
        return switch (kind) {
            case STRING -> '"' + text + '"';
            case VALUE -> String.valueOf(payload);
            default -> text.isEmpty() ? kind.label : kind.label + "." + text;
        };
    }
}
