package io.quarkiverse.cerebral.runtime.tree.spec;

import io.quarkiverse.cerebral.runtime.tree.Path;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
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

    /**
     * Where a state tag points for the readers of one module.
     *
     * @param layout the app's modules, for a tag that finds its module by a class
     * @param start the place of that module
     * @param path null unless the tag is constant
     */
    public record Placed(
            @Nullable Object layout,
            Path module,
            Path start,
            @Nullable Path path) {}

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

    /** The class that the first accessor belongs to: a module's state, or a record of props. Null for a text path. */
    public final @Nullable Class<?> owner;

    /** Whether an accessor, {@code entry} or {@code item} made it. Its use is then always checked strictly. */
    public final boolean typed;

    /** From the type of a generic {@link #owner} to this tag's, since a method reference forgets type arguments. */
    private final @Nullable UnaryOperator<Type> typeFromOwner;

    private final String text;
    /** A tag mostly serves one module, so the last place is kept. */
    public @Nullable Placed placed;

    private TagSpec(TagSpec other, Type type) {
        this.owner = other.owner;
        this.typed = other.typed;
        this.typeFromOwner = null;
        this.kind = other.kind;
        this.text = other.text;
        this.segments = other.segments;
        this.payload = other.payload;
        this.constant = other.constant;
        this.hasRawParts = other.hasRawParts;
        this.type = type;
    }

    private TagSpec(Kind kind, String text, Part[][] segments, @Nullable Object payload) {
        this.owner = null;
        this.typed = false;
        this.typeFromOwner = null;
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

    /** The state of a module, or the props, as a whole. */
    private TagSpec(Kind kind, Class<?> owner) {
        this.kind = kind;
        this.text = "";
        this.segments = new Part[0][];
        this.payload = null;
        this.constant = Path.ROOT;
        this.hasRawParts = false;
        this.type = owner;
        this.owner = owner;
        this.typed = true;
        this.typeFromOwner =
                kind != Kind.PROPS && owner.getTypeParameters().length > 0 ? UnaryOperator.identity() : null;
    }

    /** One segment below a tag. {@code typeFromParent} is null if the type is known for good. */
    private TagSpec(TagSpec parent, Part part, Type type, @Nullable UnaryOperator<Type> typeFromParent) {
        if (!parent.isPath()) {
            throw new IllegalArgumentException(
                    parent + " is no path, so nothing lies below it. Start from a state or props tag.");
        }
        this.kind = parent.kind;
        this.text = parent.text;
        this.segments = Arrays.copyOf(parent.segments, parent.segments.length + 1);
        this.segments[parent.segments.length] = new Part[] {part};
        this.payload = null;
        this.constant = parent.constant == null || part.tag != null ? null : parent.constant.child(part.text);
        this.hasRawParts = parent.hasRawParts;
        this.type = type;
        this.owner = parent.owner;
        this.typed = true;
        UnaryOperator<Type> above = parent.typeFromOwner;
        this.typeFromOwner =
                above == null || typeFromParent == null ? null : given -> typeFromParent.apply(above.apply(given));
    }

    /** A module's own state, found by its class, or the props as that class. */
    public static TagSpec whole(Kind kind, Class<?> owner) {
        return new TagSpec(kind, owner);
    }

    public static TagSpec of(Kind kind, AccessorSpec accessor) {
        return whole(kind, accessor.owner()).at(accessor);
    }

    public TagSpec at(AccessorSpec accessor) {
        return new TagSpec(
                this,
                new Part(accessor.key(), null, false),
                accessor.typeIn(type),
                accessor.isGeneric() ? accessor::typeIn : null);
    }

    /** The value under a key of this map. The key is a value or a tag. */
    public TagSpec entry(Object key) {
        return inside(key, map -> ParameterizedTypes.argument(map, Map.class, 1));
    }

    /** The element at an index of this list. The index is a number or a tag. */
    public TagSpec item(Object index) {
        return inside(index, list -> ParameterizedTypes.argument(list, List.class, 0));
    }

    private TagSpec inside(Object key, UnaryOperator<Type> elementType) {
        Part part;
        if (key instanceof Described<?> described && described.spec instanceof TagSpec tag) {
            part = new Part("", tag, false);
        } else if (key instanceof String || key instanceof Integer || key instanceof Long) {
            part = new Part(key.toString(), null, false);
        } else {
            // The application's mapper says how an enum or a date is spelt.
            part = new Part("", holding(Kind.VALUE, key), false);
        }
        return new TagSpec(this, part, elementType.apply(type), elementType);
    }

    /** Whether it means a module's own state as a whole: without computed values and child modules. */
    public boolean isOwnState() {
        return owner != null && segments.length == 0 && isState();
    }

    /** Whether {@link #typeIn} may know more than {@link #type}. */
    public boolean dependsOnStateType() {
        return typeFromOwner != null;
    }

    /** The tag's type, given the declared type of its module's state. */
    public Type typeIn(Type stateType) {
        return typeFromOwner == null ? type : typeFromOwner.apply(stateType);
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

    /** The segments, with null for each that a nested tag fills. With a raw part, only the constant ones before it. */
    public List<@Nullable String> knownSegments() {
        List<@Nullable String> known = new ArrayList<>(constantPrefix().segments());
        for (int i = known.size(); i < segments.length && !hasRawParts; i++) {
            known.add(segments[i].length == 1 && segments[i][0].tag == null ? segments[i][0].text : null);
        }
        return known;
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
            default -> typed ? spelled() : text.isEmpty() ? kind.label : kind.label + "." + text;
        };
    }

    /** As the text path would be, so that messages and snapshots do not depend on the style. */
    private String spelled() {
        StringBuilder path = new StringBuilder(kind.label);
        if (kind == Kind.STATE && owner != null) {
            path.append('(').append(owner.getSimpleName()).append(')');
        }
        for (Part[] parts : segments) {
            path.append('.');
            for (Part part : parts) {
                path.append(part.tag == null ? part.text : (part.raw ? "{+" : "{") + part.tag + "}");
            }
        }
        return path.toString();
    }
}
