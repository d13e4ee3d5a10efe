package io.quarkiverse.cerebral.runtime.engine.flow;

import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.WriteSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.TypeFit;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the types that a step's tags and values have, and reports those that cannot fit where they go. */
final class ValueTypes {

    private static final Set<DeclaredType> ANY = Set.of(DeclaredType.ANY);

    private final ModuleNode root;
    private final ModuleNode module;
    private final Converter converter;
    private final KnownProps props;
    private final Consumer<String> problems;

    ValueTypes(ModuleNode root, ModuleNode module, Converter converter, KnownProps props, Consumer<String> problems) {
        this.root = root;
        this.module = module;
        this.converter = converter;
        this.props = props;
        this.problems = problems;
    }

    /** The types that a tag or value has on the ways that lead here; at least one. */
    Set<DeclaredType> of(@Nullable Object value) {
        if (value instanceof Tag<?> tag) {
            return ofTag(Specs.of(tag));
        }
        return value == null || value instanceof Map || value instanceof Collection || value instanceof Throwable
                ? ANY
                : Set.of(type(value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass()));
    }

    private Set<DeclaredType> ofTag(TagSpec tag) {
        Set<DeclaredType> found = switch (tag.kind) {
            case STATE, MODULE_STATE -> Set.of(inState(tag));
            case PROPS -> inProps(tag);
            case STRING -> Set.of(type(String.class));
            case VALUE -> of(tag.payload);
            case COMPUTE -> ANY;
        };
        return tag.typed && found.equals(ANY) ? Set.of(type(tag.type)) : found;
    }

    Set<DeclaredType> inProps(TagSpec tag) {
        List<@Nullable String> segments = tag.knownSegments();
        String name = segments.isEmpty() ? null : segments.get(0);
        if (name == null || tag.hasRawParts || !props.mayHave(name)) {
            return ANY;
        }
        Set<DeclaredType> types = new LinkedHashSet<>();
        props.typesOf(name).forEach(type -> types.add(below(type, segments.subList(1, segments.size()))));
        return types;
    }

    private DeclaredType inState(TagSpec tag) {
        if (tag.hasRawParts || StateLookup.mistake(tag, root, module) != null) {
            return DeclaredType.ANY;
        }
        ModuleNode start = (ModuleNode) StateLookup.moduleOf(tag, root, module);
        if (tag.isOwnState()) {
            return type(start.spec().stateType());
        }
        // A whole module is more than its type, and a text path into a keyed one has a key in it.
        Path path = tag.constantPrefix();
        boolean unknown = start.find(path) != null || (start == root && root.isInKeyedModule(path));
        return unknown ? DeclaredType.ANY : below(start.schema(), tag.knownSegments());
    }

    private static DeclaredType below(DeclaredType start, List<@Nullable String> segments) {
        DeclaredType type = start;
        for (String key : segments) {
            type = key != null
                    ? TypeFit.declaredChild(type.present(), key)
                    : type.present().element();
        }
        return type;
    }

    private DeclaredType type(Type type) {
        return converter.types().of(type);
    }

    /** The tags inside a path or text must give a text, number or boolean. */
    void checkKeys(TagSpec tag) {
        for (TagSpec.Part[] parts : tag.segments) {
            for (TagSpec.Part part : parts) {
                TagSpec key = part.tag();
                for (DeclaredType type : key == null ? Set.<DeclaredType>of() : ofTag(key)) {
                    if (isObject(type) || isList(type)) {
                        problems.accept(key + " is of type " + type + ", but a key must be a text, number or boolean.");
                    }
                }
            }
        }
    }

    void checkWrite(WriteSpec write) {
        TagSpec tag = write.target();
        boolean replacesProp = tag.kind == TagSpec.Kind.PROPS && write.kind() == WriteSpec.Kind.REPLACE;
        Set<DeclaredType> targets = replacesProp ? (tag.typed ? Set.of(type(tag.type)) : ANY) : ofTag(tag);
        for (DeclaredType target : targets) {
            switch (write.kind()) {
                case REPLACE -> write.values().forEach(value -> checkValue(value, target, tag.toString()));
                case ELEMENTS, CONCAT -> checkElements(write, target);
                case MERGE -> checkMerge(write, target);
                case TOGGLE -> require(write, target, Boolean.class, "a boolean");
                case ADD -> {
                    require(write, target, Long.class, "a number");
                    write.values().forEach(amount -> checkValue(amount, type(BigDecimal.class), "the amount"));
                }
                case REMOVE -> {}
            }
        }
    }

    private boolean require(WriteSpec write, DeclaredType target, Class<?> needed, String name) {
        boolean fits = type(needed).mayFit(target);
        if (!fits) {
            problems.accept(write.target() + " is of type " + target + ", but this operator needs " + name + ".");
        }
        return fits;
    }

    private void checkElements(WriteSpec write, DeclaredType list) {
        if (!require(write, list, List.class, "a list")) {
            return;
        }
        DeclaredType element = list.present().element();
        for (Object value : write.values()) {
            boolean many = write.kind() == WriteSpec.Kind.CONCAT
                    && (value instanceof Collection || of(value).stream().anyMatch(ValueTypes::mayBeList));
            if (many) {
                checkValue(value, list, write.target().toString());
            } else {
                checkValue(value, element, "an element of " + write.target());
            }
        }
    }

    private void checkMerge(WriteSpec write, DeclaredType target) {
        if (!isObject(target) && !require(write, target, Map.class, "a record or map")) {
            return;
        }
        for (Object source : write.values()) {
            if (source instanceof Map<?, ?> entries) {
                checkEntries(entries, target, write.target().toString());
            } else {
                for (DeclaredType type : of(source)) {
                    type.fields()
                            .forEach((name, field) -> checkFit(
                                    shown(source) + "." + name,
                                    Set.of(field),
                                    target.child(name),
                                    write.target() + "." + name));
                }
            }
        }
    }

    private void checkValue(@Nullable Object value, DeclaredType target, String place) {
        if (value instanceof Tag<?>) {
            checkFit(value, of(value), target, place);
        } else if (value instanceof Map<?, ?> entries && isObject(target)) {
            checkEntries(entries, target, place);
        } else if (value instanceof Collection<?> elements && isList(target)) {
            DeclaredType element = target.present().element();
            elements.forEach(each -> checkValue(each, element, "an element of " + place));
        } else if (target.kind() != DeclaredType.Kind.ANY && !holdsTag(value) && !fits(value, target)) {
            problems.accept(shown(value) + " cannot fit " + place + ", which is of type " + target + ".");
        }
    }

    private void checkEntries(Map<?, ?> entries, DeclaredType target, String place) {
        entries.forEach((key, value) -> {
            String mistake = key instanceof String name ? target.mistake(List.of(name)) : null;
            if (mistake != null) {
                problems.accept(mistake);
            } else if (key instanceof String name) {
                checkValue(value, TypeFit.declaredChild(target.present(), name), place + "." + name);
            }
        });
    }

    private boolean fits(@Nullable Object constant, DeclaredType target) {
        try {
            Object value = TypeFit.withoutUnknownKeys(converter.freeze(constant, "the value"), target);
            return converter.fit().misfit(value, target, null) == null;
        } catch (MisuseException e) {
            // The step fails with that when it runs.
            return true;
        }
    }

    void checkFit(Object source, Set<DeclaredType> types, DeclaredType target, String place) {
        for (DeclaredType type : types) {
            if (!type.mayFit(target)) {
                problems.accept(source + " is of type " + type + ", which cannot fit " + place + ", of type " + target
                        + ". Convert it in a step before.");
            }
        }
    }

    private static boolean holdsTag(@Nullable Object value) {
        List<TagSpec> tags = new ArrayList<>();
        TagSpec.visit(value, tags::add);
        return !tags.isEmpty();
    }

    private static String shown(@Nullable Object value) {
        return value instanceof String ? "\"" + value + "\"" : String.valueOf(value);
    }

    private static boolean isObject(DeclaredType type) {
        return switch (type.present().kind()) {
            case MAP, RECORD, BEAN -> true;
            default -> false;
        };
    }

    private static boolean isList(DeclaredType type) {
        return type.present().kind() == DeclaredType.Kind.LIST;
    }

    private static boolean mayBeList(DeclaredType type) {
        return switch (type.kind()) {
            case LIST, ANY, OPTIONAL, VALUE -> true;
            default -> false;
        };
    }
}
