package io.quarkiverse.cerebral.runtime.types;

import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.type.TypeFactory;
import io.quarkiverse.cerebral.runtime.tree.KotlinClasses;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.lang.reflect.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A Java type that a user declared, with its type arguments resolved: what its values look like in the tree, and which parts of
 * them are server-only. {@link DeclaredTypes} makes it, and it does not change afterwards.
 */
public final class DeclaredType {

    public enum Kind {
        /** Nothing is declared. */
        ANY,
        TEXT,
        BOOLEAN,
        INTEGER,
        DECIMAL,
        ENUM,
        FILE,
        OPTIONAL,
        /** Any collection or array. */
        LIST,
        MAP,
        RECORD,
        BEAN,
        /** A sealed type whose cases are told apart by their components. */
        SEALED,
        /** Only Jackson knows its shape: a date, or a type that customises how it is written. */
        VALUE
    }

    /**
     * A component of a record, or a property of a bean.
     *
     * @param derived whether it is written and never read back, like the {@code empty} of {@code isEmpty()}
     * @param custom whether it says itself how it is converted, so that its declared type does not tell its shape
     */
    public record Property(String name, DeclaredType type, boolean derived, boolean custom) {}

    public static final DeclaredType ANY = new DeclaredType(TypeFactory.unknownType(), Kind.ANY);

    final JavaType javaType;
    final Class<?> raw;
    Kind kind;

    /** What stands in the tree, in order. */
    final Map<String, Property> properties = new LinkedHashMap<>();
    /** Those, and a module's children and computed values. */
    final Map<String, DeclaredType> fields = new LinkedHashMap<>();

    final Set<String> hidden = new HashSet<>();

    @Nullable
    DeclaredType element;

    @Nullable
    DeclaredType key;
    /** Other types whose keys may stand in its values: its cases, its subtypes, or what it wraps. */
    final List<DeclaredType> variants = new ArrayList<>(0);

    /** What it is read from, in order; null if it is not read property by property. */
    @Nullable
    List<Property> inputs;
    /** The inputs of a Kotlin class that can be neither null nor left out. */
    final Set<String> required = new HashSet<>(0);
    /** Whether it is converted without Jackson. */
    boolean direct;

    @Nullable
    RecordAccess record;
    /** Why no value can be read as this type. */
    @Nullable
    String unreadable;
    /** The fields that Jackson leaves out, which are lost on the way through the tree. */
    List<String> lost = List.of();
    /** Whether the tree's text names a zone that clients are not shown. */
    boolean zoned;
    /** Whether it is a session or application module's, whose state another release may have stored. */
    boolean stored;
    /** For a module's: the type without the module's members. */
    DeclaredType base = this;

    private final ConcurrentHashMap<String, DeclaredType> unions = new ConcurrentHashMap<>(0);
    /** Two bits for each trait, of which one is set once it is known. */
    private int traits;

    /** Published through its final fields. */
    private @Nullable PlainWrites plainWrites;

    DeclaredType(JavaType javaType, Kind kind) {
        this.javaType = javaType;
        this.raw = javaType.getRawClass();
        this.kind = kind;
    }

    /** A map from any text to values of a type: the instances of a keyed module. */
    public static DeclaredType mapOf(DeclaredType element) {
        DeclaredType map = new DeclaredType(ANY.javaType, Kind.ANY);
        map.element = element;
        map.stored = element.stored;
        return map;
    }

    /** Declares nothing, but keeps the secrets of each of the types. */
    static DeclaredType anyOf(Collection<DeclaredType> types) {
        DeclaredType union = new DeclaredType(ANY.javaType, Kind.ANY);
        union.variants.addAll(types);
        return union;
    }

    /**
     * This type as a module's state.
     *
     * @param members child modules or computed values
     * @param isStored whether it is a session or application module's
     */
    public DeclaredType withMembers(
            Map<String, DeclaredType> members, Collection<String> serverOnly, boolean isStored) {
        DeclaredType copy = new DeclaredType(javaType, kind);
        copy.properties.putAll(properties);
        copy.fields.putAll(fields);
        members.forEach((name, type) -> copy.fields.put(name, type.present()));
        copy.hidden.addAll(hidden);
        copy.hidden.addAll(serverOnly);
        copy.variants.addAll(variants);
        copy.element = element;
        copy.key = key;
        copy.stored = isStored;
        copy.base = base;
        return copy;
    }

    public Kind kind() {
        return kind;
    }

    /** {@code Object} when none is declared. */
    public Type type() {
        return javaType.hasGenericTypes() ? javaType : raw;
    }

    public Class<?> rawClass() {
        return raw;
    }

    /** By their Java names, which are also their keys in the tree. */
    public Map<String, Property> properties() {
        return Collections.unmodifiableMap(properties);
    }

    /** The Java values of a record's properties; none if only Jackson knows how to get at them. */
    public Map<String, @Nullable Object> valuesOf(Object value) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (int i = 0; record != null && i < record.keys.length; i++) {
            values.put(record.keys[i], record.get(value, i));
        }
        return values;
    }

    /** The properties that a value is made from; null for a type that is not read property by property. */
    public @Nullable List<Property> inputs() {
        return base.inputs;
    }

    /** Whether it is a Kotlin class that cannot be made without that input. */
    public boolean requires(String input) {
        return base.required.contains(input);
    }

    /** Whether it is a record or Kotlin class whose constructor may have rules. */
    public boolean mayRefuseValues() {
        return kind == Kind.RECORD ? !acceptsAnyComponents() : kind == Kind.BEAN && KotlinClasses.isKotlin(raw);
    }

    /** The types of the properties, also those of any case or subtype, and of a module's children and computed values. */
    public Map<String, DeclaredType> fields() {
        if (variants.isEmpty()) {
            return Collections.unmodifiableMap(fields);
        }
        Map<String, DeclaredType> all = new LinkedHashMap<>();
        withVariants().forEach(type -> type.fields.keySet().forEach(name -> all.put(name, child(name))));
        return all;
    }

    /** The type of a list's elements, a map's values or an optional's content. */
    public DeclaredType element() {
        return element == null ? ANY : element;
    }

    /** The type of a map's keys. */
    public DeclaredType key() {
        return key == null ? ANY : key;
    }

    /** The classes that a sealed type permits, with those of sealed cases in their place. */
    public List<DeclaredType> cases() {
        return kind == Kind.SEALED ? Collections.unmodifiableList(variants) : List.of();
    }

    /** The content of an {@code Optional}; any other type itself. */
    public DeclaredType present() {
        return kind == Kind.OPTIONAL ? element().present() : this;
    }

    /** Whether the {@link #fields()} are all the keys that there can be. */
    public boolean isClosed() {
        return switch (kind) {
            case RECORD, TEXT, BOOLEAN, INTEGER, DECIMAL -> true;
            default -> false;
        };
    }

    /** Whether a record's component of this type has the value when nothing is given for it. */
    public boolean isDefault(@Nullable Object value) {
        return raw.isPrimitive()
                ? Boolean.FALSE.equals(value) || (value instanceof Number number && number.doubleValue() == 0)
                : value == null;
    }

    /** The type of what stands under a key, without an {@code Optional} around it. */
    public DeclaredType child(String name) {
        DeclaredType known = fields.get(name);
        if (variants.isEmpty()) {
            return known != null ? known : element().present();
        }
        if (kind == Kind.OPTIONAL) {
            return present().child(name);
        }
        // Keys that no variant names share one entry, so that a visitor's keys do not pile up.
        return unions.computeIfAbsent(names(name) ? name : "", unused -> unionAt(name));
    }

    private boolean names(String name) {
        return withVariants().stream().anyMatch(type -> type.fields.containsKey(name));
    }

    private DeclaredType unionAt(String name) {
        Set<DeclaredType> found = new LinkedHashSet<>();
        for (DeclaredType type : withVariants()) {
            found.add(type.fields.getOrDefault(name, type.element().present()));
        }
        found.remove(ANY);
        boolean declared = found.size() == 1 && (kind == Kind.SEALED || fields.containsKey(name) || element != null);
        return found.isEmpty() ? ANY : declared ? found.iterator().next() : anyOf(found);
    }

    /** This type, its variants, and theirs. */
    private List<DeclaredType> withVariants() {
        List<DeclaredType> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            all.get(i).variants.stream()
                    .filter(variant -> !all.contains(variant))
                    .forEach(all::add);
        }
        return all;
    }

    public DeclaredType at(Path path) {
        DeclaredType type = this;
        for (int i = 0; i < path.size(); i++) {
            type = type.child(path.get(i));
        }
        return type;
    }

    /** Why no value can lie at the path, with the nearest name; null if one can. A null segment stands for any key. */
    public @Nullable String mistake(List<? extends @Nullable String> segments) {
        DeclaredType type = present();
        for (String name : segments) {
            if (name != null && type.isClosed() && !type.fields.containsKey(name)) {
                return type.noComponent(name);
            }
            // The paths into a sealed type depend on the case, which only a value tells.
            type = type.kind == Kind.SEALED
                    ? ANY
                    : name != null ? type.child(name) : type.element().present();
        }
        return null;
    }

    String noComponent(String name) {
        return raw.getSimpleName() + " has no component " + Misfit.shown(name) + "."
                + Spelling.suggestion(name, fields.keySet());
    }

    /** False only if no value of this type, other than null, can be written where the target is declared. */
    public boolean mayFit(DeclaredType target) {
        return Assignability.mayFit(this, target);
    }

    /** Whether the key of one of its values is server-only. */
    public boolean hides(String name) {
        return hidden.contains(name)
                || (!variants.isEmpty() && withVariants().stream().anyMatch(type -> type.hidden.contains(name)));
    }

    /** Whether anything at or below here is server-only. */
    public boolean holdsSecrets() {
        return has(Trait.SECRETS);
    }

    /** Whether {@link #redact(Object)} may change a value at or below here. */
    public boolean masksValues() {
        return has(Trait.MASKED);
    }

    /** Whether a write at or below here can fail to fit, or outdate a derived property. */
    public boolean constrainsWrites() {
        return has(Trait.CONSTRAINTS);
    }

    /** See {@link Redaction#isServerOnly}. */
    public boolean isServerOnly(Path path) {
        return Redaction.isServerOnly(this, path);
    }

    /** The value that lies at the path, as a client may see it; {@link Values#ABSENT} if it is server-only itself. */
    public @Nullable Object redact(Path path, @Nullable Object value) {
        return Redaction.redact(this, path, value);
    }

    /** A value of this type as a client may see it. */
    public @Nullable Object redact(@Nullable Object value) {
        return Redaction.mask(this, value);
    }

    /** A value of this type without its server-only parts, but otherwise exact: for a link that is read back. */
    public @Nullable Object withoutSecrets(@Nullable Object value) {
        return holdsSecrets()
                ? Redaction.mapChildren(
                        value,
                        (name, child) ->
                                hides(name) ? Values.ABSENT : child(name).withoutSecrets(child))
                : value;
    }

    /** Whether it, or any type that its values hold, has the trait. */
    boolean has(Trait trait) {
        int known = traits;
        return (known & trait.had) != 0 || ((known & trait.lacked) == 0 && search(trait));
    }

    private boolean search(Trait trait) {
        boolean found = false;
        for (DeclaredType type : reachable()) {
            found = found || trait.isOwnTo(type);
        }
        // A race only repeats the search.
        traits |= found ? trait.had : trait.lacked;
        return found;
    }

    PlainWrites plainWrites() {
        PlainWrites known = plainWrites;
        if (known == null) {
            known = new PlainWrites(this);
            plainWrites = known;
        }
        return known;
    }

    /** For a record: whether its constructor is known to refuse nothing. */
    public boolean acceptsAnyComponents() {
        return base.record != null && base.record.onlyAssigns();
    }

    /** This type, and all that its values can hold. */
    public Set<DeclaredType> reachable() {
        Set<DeclaredType> seen = new LinkedHashSet<>();
        ArrayDeque<DeclaredType> open = new ArrayDeque<>(List.of(this));
        for (DeclaredType type = open.poll(); type != null; type = open.poll()) {
            if (seen.add(type)) {
                open.addAll(type.fields.values());
                type.properties.values().forEach(property -> open.add(property.type()));
                open.addAll(type.variants);
                if (type.element != null) {
                    open.add(type.element);
                }
            }
        }
        return seen;
    }

    /** Such as {@code List<Line>}. */
    @Override
    public String toString() {
        return nameOf(javaType);
    }

    private static String nameOf(JavaType type) {
        List<JavaType> arguments = type.getBindings().getTypeParameters();
        String name = type.getRawClass().getSimpleName();
        return arguments.isEmpty() || type.isArrayType()
                ? name
                : arguments.stream().map(DeclaredType::nameOf).collect(Collectors.joining(", ", name + "<", ">"));
    }
}
