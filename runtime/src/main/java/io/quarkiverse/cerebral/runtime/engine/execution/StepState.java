package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleChecks;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.scope.Draft;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.PlainWrites;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The writes that an action can make. */
record StepState(StepContext step) implements State {

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag) {
        return step.get(tag);
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag, Object props) {
        return step.get(tag, props);
    }

    @Override
    public boolean has(Tag<?> tag) {
        return step.has(tag);
    }

    @Override
    public void set(Tag<?> target, @Nullable Object value) {
        set("set", Specs.of(target), value);
    }

    private void set(String operator, TagSpec target, @Nullable Object value) {
        Path path = step.pathOf(target);
        if (target.kind == TagSpec.Kind.PROPS) {
            refuseOutsideTurn();
            step.setProps(Edits.set(step.props(), path, step.resolve(value, target)), path.get(0));
        } else {
            step.typedTarget = target.typed;
            Object frozen = step.resolve(value, path);
            PlainWrites known = KnownTarget.of(step, target, path);
            if (known != null) {
                refuseOutsideTurn();
                new StateWriter(step, known).replace(operator, path, stored(path), frozen);
                return;
            }
            boolean isRecord = frozen instanceof Dict && !(value instanceof Tag) && !(value instanceof Map);
            set(operator, path, frozen, isRecord);
        }
    }

    void set(String operator, Path path, @Nullable Object value) {
        set(operator, path, value, false);
    }

    /** @param isRecord whether the value was a record or bean, which has no place for a module's children */
    private void set(String operator, Path path, @Nullable Object value, boolean isRecord) {
        Object special = admit(path);
        Object before = stored(path);
        writer().replace(
                        operator,
                        path,
                        before,
                        special instanceof ModuleNode module ? module.storable(value, before, isRecord) : value);
    }

    @Override
    public void unset(Tag<?> target) {
        Path path = statePath(target);
        StateWriter writer = writerOf(target, path);
        writer.replace("unset", path, stored(path), Values.ABSENT);
    }

    @Override
    public void push(Tag<?> target, @Nullable Object value) {
        Path path = statePath(target);
        StateWriter writer = writerOf(target, path);
        Object element = element(value, path);
        Vec list = list(path);
        writer.changeList("push", path, list, list.append(element), list.size(), element);
    }

    @Override
    public void pop(Tag<?> target) {
        Path path = statePath(target);
        StateWriter writer = writerOf(target, path);
        Vec list = list(path);
        if (!list.isEmpty()) {
            writer.changeList("pop", path, list, list.withoutLast(), list.size() - 1, Values.ABSENT);
        }
    }

    @Override
    public void shift(Tag<?> target) {
        Path path = statePath(target);
        StateWriter writer = writerOf(target, path);
        Vec list = list(path);
        if (!list.isEmpty()) {
            writer.changeList("shift", path, list, list.withoutFirst(), 0, Values.ABSENT);
        }
    }

    @Override
    public void unshift(Tag<?> target, @Nullable Object value) {
        Path path = statePath(target);
        StateWriter writer = writerOf(target, path);
        Object element = element(value, path);
        Vec list = list(path);
        writer.changeList("unshift", path, list, list.prepend(element), 0, element);
    }

    @Override
    public void concat(Tag<?> target, @Nullable Object values) {
        Path path = statePath(target);
        StateWriter writer = writerOf(target, path);
        Object added = element(values, path);
        Vec list = list(path);
        writer.splice("concat", path, list, list.size(), 0, added instanceof Vec many ? many : Vec.EMPTY.append(added));
    }

    @Override
    public void splice(Tag<?> target, int start, int count, @Nullable Object... items) {
        Path path = statePath(target);
        StateWriter writer = writerOf(target, path);
        Vec added = (Vec) Objects.requireNonNull(step.resolve(Arrays.asList(items), "the items"));
        Vec list = list(path);
        int from = start < 0 ? Math.max(0, list.size() + start) : Math.min(start, list.size());
        writer.splice("splice", path, list, from, Math.max(0, Math.min(count, list.size() - from)), added);
    }

    @Override
    public void merge(Tag<?> target, Object... sources) {
        Path path = statePath(target);
        Dict merged = Dict.EMPTY;
        for (Object source : sources) {
            Object value = step.resolve(source, "the source");
            if (value instanceof Dict entries) {
                merged = merged.withAll(entries);
            } else if (Values.orNull(value) != null) {
                throw new MisuseException(
                        "Only objects can be merged, but a source is " + Values.describe(value) + ".");
            }
        }
        PlainWrites known = KnownTarget.of(step, Specs.of(target), path);
        boolean ordinary = known != null || (path.isRoot() ? step.layout() : admit(path)) == null;
        Object before = stored(path);
        if (Values.orNull(before) == null) {
            set("merge", path, merged);
        } else if (!(before instanceof Dict entries)) {
            throw wrongType(path, before, "an object");
        } else if (ordinary && new StateWriter(step, known).replaceTogether("merge", path, entries, merged)) {
            return;
        } else if (ordinary && step.held.scope() == Scope.REQUEST) {
            merged.forEach((key, value) -> writer().replace("merge", path.child(key), entries.find(key), value));
        } else {
            // All keys are checked before any is written.
            merged.forEach((key, value) -> {
                admit(path.child(key));
                draft().refuseFiles(path.child(key), value);
            });
            merged.forEach((key, value) -> set("merge", path.child(key), value));
        }
    }

    @Override
    public void toggle(Tag<?> target) {
        Path path = statePath(target);
        StateWriter writer = writerOf(target, path);
        Object before = stored(path);
        if (Values.orNull(before) != null && !(before instanceof Boolean)) {
            throw wrongType(path, before, "a boolean");
        }
        writer.write("toggle", path, before, !Boolean.TRUE.equals(before), null);
    }

    @Override
    public void increment(Tag<?> target, long amount) {
        TagSpec spec = Specs.of(target);
        if (spec.kind == TagSpec.Kind.PROPS) {
            set("increment", spec, sum(step.value(spec), amount, spec, DeclaredType.ANY));
            return;
        }
        Path path = statePath(target);
        StateWriter writer = writerOf(target, path);
        Object before = stored(path);
        writer.replace(
                "increment",
                path,
                before,
                before instanceof Long number && amount == (int) amount && number == number.intValue()
                        ? (Object) (number + amount)
                        : sum(
                                before,
                                amount,
                                path,
                                step.app().modules().schema().at(path)));
    }

    /** A decimal keeps its scale. One with a fraction is counted on only where a decimal is declared, as Cerebral refuses it. */
    private static Object sum(@Nullable Object value, long amount, Object place, DeclaredType type) {
        if (!(value instanceof Long) && value instanceof Number number) {
            BigDecimal exact = number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
            if (type.kind() == DeclaredType.Kind.DECIMAL
                    || (number instanceof BigDecimal
                            && exact.stripTrailingZeros().scale() <= 0)) {
                return number instanceof Double fraction
                        ? Values.number(fraction + amount)
                        : exact.add(BigDecimal.valueOf(amount));
            }
        }
        if (type.rawClass() == BigInteger.class && value instanceof Number number) {
            return Values.number(
                    new BigDecimal(number.toString()).toBigInteger().add(BigInteger.valueOf(amount)));
        }
        try {
            return Math.addExact(Values.integer(value, place), amount);
        } catch (ArithmeticException e) {
            throw new MisuseException(place + " would grow past 64 bits.", e);
        }
    }

    @Override
    public <T extends @Nullable Object> T update(Tag<T> target, UnaryOperator<T> change) {
        refuseOutsideTurn();
        T result = change.apply(step.get(target));
        set("update", Specs.of(target), result);
        return result;
    }

    void restore(Dict state) {
        refuseOutsideTurn();
        Set<String> keys = new LinkedHashSet<>(draft().state().keySet());
        keys.addAll(state.keySet());
        for (String key : keys) {
            Path path = step.held.place(Path.of(key));
            writer().replaceUnchecked("restore", path, path.find(state));
        }
        Reactions.of(step.held).overlookNow(step.app());
    }

    private StateWriter writer() {
        return new StateWriter(step);
    }

    private Draft draft() {
        return step.held.draft();
    }

    private @Nullable Object stored(Path path) {
        return writer().stored(path);
    }

    /** Refuses a write that this step may not make. */
    private StateWriter writerOf(Tag<?> target, Path path) {
        PlainWrites known = KnownTarget.of(step, Specs.of(target), path);
        if (known == null) {
            admit(path);
        }
        return new StateWriter(step, known);
    }

    private Path statePath(Tag<?> tag) {
        refuseOutsideTurn();
        TagSpec spec = Specs.of(tag);
        if (!spec.isState()) {
            throw new MisuseException(spec + " is not in the state. Only set and increment write to props.");
        }
        step.typedTarget = spec.typed;
        return step.pathOf(spec);
    }

    /** Refuses a write that this step may not make. Gives the module that lies exactly at the path, if one does. */
    private @Nullable Object admit(Path path) {
        refuseOutsideTurn();
        ModuleNode modules = step.app().modules();
        if (!step.held.owns(modules, path)) {
            throw new MisuseException(ModuleChecks.foreignWrite(modules, step.held.scope(), path));
        }
        Object special = modules.special(path);
        if (special instanceof ComputedValue computed) {
            throw new MisuseException(ModuleChecks.computedWrite(computed));
        }
        return special;
    }

    private void refuseOutsideTurn() {
        if (!step.isActive()) {
            throw new MisuseException(
                    "A blocking action, or an async one after it has returned, is outside any turn and"
                            + " cannot write. Answer with an Outcome, and write in the next step.");
        }
    }

    private Vec list(Path path) {
        Object value = stored(path);
        if (value instanceof Vec list) {
            return list;
        }
        throw wrongType(path, value, "a list");
    }

    private @Nullable Object element(@Nullable Object value, Path path) {
        Object element = step.resolve(value, path);
        if (element == Values.ABSENT) {
            throw new MisuseException(value + " is absent, and a list has no holes.");
        }
        return element;
    }

    private static MisuseException wrongType(Path path, @Nullable Object value, String wanted) {
        return new MisuseException(path + " is " + Values.describe(value) + ", not " + wanted + ".");
    }
}
