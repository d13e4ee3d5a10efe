package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds, at start-up, the declared types whose values would not come back out of the tree as they went in. */
public final class RoundTripCheck {

    private RoundTripCheck() {}

    /**
     * Reports those that a type holds.
     *
     * @param owner who declared it, such as {@code cart}
     */
    public static void check(
            String owner,
            DeclaredType declared,
            Converter converter,
            Strictness strictness,
            Collection<String> mistakes) {
        for (DeclaredType type : readBack(declared)) {
            String place = owner + ", " + type;
            String problem = problem(type, converter);
            String inKotlin = KotlinCheck.problem(type, converter);
            if (inKotlin != null) {
                strictness.report(place, inKotlin, mistakes);
            } else if (problem != null) {
                strictness.report(place, "A value of this type cannot be read back: " + problem + ".", mistakes);
            } else if (type.raw.isRecord() && !type.lost.isEmpty() && type.kind == Kind.RECORD) {
                // Leaving it out is what the annotation asks for, so this is never an error.
                strictness.warn(
                        place,
                        "Jackson's annotations leave out " + type.lost
                                + ", which therefore will not come back. To keep a value and hide it from clients, use @ServerOnly.");
            }
        }
    }

    /** Derived properties, and those with a reader of their own, are never read as their types. */
    private static List<DeclaredType> readBack(DeclaredType root) {
        List<DeclaredType> found = new ArrayList<>(List.of(root.base));
        for (int i = 0; i < found.size(); i++) {
            DeclaredType type = found.get(i);
            List<DeclaredType> inner = new ArrayList<>(type.cases());
            Objects.requireNonNullElse(type.inputs, List.<DeclaredType.Property>of()).stream()
                    .filter(property -> !property.custom())
                    .forEach(property -> inner.add(property.type()));
            if (type.kind != Kind.ANY) {
                inner.add(type.element());
            }
            inner.stream().distinct().filter(next -> !found.contains(next)).forEach(found::add);
        }
        return found;
    }

    private static @Nullable String problem(DeclaredType type, Converter converter) {
        if (type.kind == Kind.MAP && hasUnreadableKeys(type, converter)) {
            return "the keys in the tree are texts, and no " + type.key()
                    + " can be made from one. Use a text, number, enum or UUID as the key";
        }
        List<DeclaredType> cases = type.cases();
        for (int i = 0; i < cases.size(); i++) {
            for (DeclaredType other : cases.subList(0, i)) {
                if (lookAlike(other, cases.get(i))) {
                    return other + " and " + cases.get(i)
                            + " have the same components. Rename one component, or annotate the type with @JsonTypeInfo(use = SIMPLE_NAME) and @JsonSubTypes";
                }
            }
        }
        return type.unreadable;
    }

    private static boolean hasUnreadableKeys(DeclaredType map, Converter converter) {
        try {
            converter.thaw(Dict.of("0", null), map.type(), "a key");
            return false;
        } catch (MisuseException e) {
            return e.getCause() instanceof ConversionException cause && cause.blamesType();
        }
    }

    private static boolean lookAlike(DeclaredType one, DeclaredType other) {
        if (one.inputs == null || other.inputs == null) {
            return one.inputs == null && other.inputs == null && one.mayFit(other) && other.mayFit(one);
        }
        return one.properties.keySet().equals(other.properties.keySet())
                && one.properties.keySet().stream().allMatch(name -> overlap(one.child(name), other.child(name)));
    }

    private static boolean overlap(DeclaredType one, DeclaredType other) {
        // Empty collections look alike, whatever their elements; whole numbers and decimals are written differently.
        return (one.kind == other.kind && (one.kind == Kind.LIST || one.kind == Kind.MAP))
                || ((one.mayFit(other) || other.mayFit(one))
                        && !(one.kind != other.kind && one.isClosed() && other.isClosed()));
    }
}
