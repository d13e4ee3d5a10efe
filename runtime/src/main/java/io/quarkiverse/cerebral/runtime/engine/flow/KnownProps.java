package io.quarkiverse.cerebral.runtime.engine.flow;

import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The props that there can be at one place in a plan, on any way that leads there.
 *
 * @param types for each prop, the types that it has on those ways
 * @param open whether there may be others, of which nothing is known
 */
record KnownProps(Map<String, Set<DeclaredType>> types, boolean open) {

    static final KnownProps NONE = new KnownProps(Map.of(), false);
    static final KnownProps UNKNOWN = new KnownProps(Map.of(), true);

    private static final Set<DeclaredType> ANY = Set.of(DeclaredType.ANY);

    /** The first call of a record's own equals would cost the start several milliseconds. */
    boolean sameAs(KnownProps other) {
        return open == other.open && types.equals(other.types);
    }

    /** The props that a value of this type supplies. */
    static KnownProps of(DeclaredType type) {
        Map<String, Set<DeclaredType>> types = new LinkedHashMap<>();
        type.present().fields().forEach((name, field) -> types.put(name, Set.of(field)));
        return new KnownProps(types, !type.present().isClosed());
    }

    boolean mayHave(String name) {
        return open || types.containsKey(name);
    }

    /** Empty if there cannot be such a prop. */
    Set<DeclaredType> typesOf(String name) {
        return types.getOrDefault(name, open ? ANY : Set.of());
    }

    KnownProps with(String name, Set<DeclaredType> type) {
        return then(new KnownProps(Map.of(name, type), false));
    }

    /** After this output has been merged in. */
    KnownProps then(KnownProps output) {
        if (output.open || output.types.isEmpty()) {
            return output.open ? output : this;
        }
        Map<String, Set<DeclaredType>> merged = new LinkedHashMap<>(types);
        merged.putAll(output.types);
        return new KnownProps(merged, open);
    }

    /** Where two ways meet. Null stands for no way. */
    KnownProps or(@Nullable KnownProps other) {
        if (other == null || sameAs(other)) {
            return this;
        }
        Map<String, Set<DeclaredType>> merged = new LinkedHashMap<>();
        for (String name : names(List.of(this, other))) {
            Set<DeclaredType> both = new LinkedHashSet<>(typesOf(name));
            both.addAll(other.typesOf(name));
            merged.put(name, both);
        }
        return new KnownProps(merged, open || other.open);
    }

    /** After a parallel that began with these props, and whose branches ended with those. */
    KnownProps joining(List<KnownProps> branches) {
        Map<String, Set<DeclaredType>> merged = new LinkedHashMap<>();
        for (String name : names(branches)) {
            Set<DeclaredType> written = new LinkedHashSet<>();
            branches.stream()
                    .map(branch -> branch.typesOf(name))
                    .filter(after -> !after.equals(typesOf(name)))
                    .forEach(written::addAll);
            merged.put(name, written.isEmpty() ? typesOf(name) : written);
        }
        return branches.isEmpty()
                ? this
                : new KnownProps(merged, branches.stream().anyMatch(KnownProps::open));
    }

    /** Past a choice, which may well tell apart the ways on which a prop has different types. */
    KnownProps pastChoice() {
        Map<String, Set<DeclaredType>> loose = new LinkedHashMap<>(types);
        loose.replaceAll((name, known) -> known.size() > 1 ? ANY : known);
        return new KnownProps(loose, open);
    }

    private static Set<String> names(List<KnownProps> all) {
        Set<String> names = new LinkedHashSet<>();
        all.forEach(props -> names.addAll(props.types.keySet()));
        return names;
    }
}
