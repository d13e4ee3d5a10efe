package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Hands a view the state of modules as Java values, and records which parts of them its expressions read. */
final class TypedState {

    /** A module's value that left its expression, as the argument of a partial does, so that a region may meet it later. */
    private record Passed(WeakReference<Object> value, ModuleNode module, ExpressionIndex expressions) {}

    /** Those of one app. */
    private static final class PassedValues {
        final Queue<Passed> all = new ConcurrentLinkedQueue<>();
    }

    private record Decoded(Dict stored, Object value) {}

    private final ViewState view;
    private final Map<Layout, Decoded> decoded = new HashMap<>(2);

    TypedState(ViewState view) {
        this.view = view;
    }

    /**
     * Null if no module has such state.
     *
     * @param name as Qute gave it
     */
    @Nullable
    Object read(Class<?> type, String name, ExpressionIndex expressions) {
        ModuleNode module = moduleOf(view.app().modules(), type, name);
        return module == null ? null : read(module, name, expressions);
    }

    private Object read(ModuleNode module, String name, ExpressionIndex expressions) {
        List<String> following = expressions.useOf(name).following();
        Path part = Path.ROOT;
        DeclaredType at = module.schema();
        for (int i = 0;
                i < following.size()
                        && at.kind() == DeclaredType.Kind.RECORD
                        && at.properties().containsKey(following.get(i));
                i++) {
            part = part.child(following.get(i));
            at = at.child(following.get(i));
        }
        Object value = decode(module, view.ownState(module, part));
        if (following.isEmpty()) {
            Queue<Passed> passed = view.app().attached(PassedValues.class, app -> new PassedValues()).all;
            passed.removeIf(earlier -> earlier.value.refersTo(null) || earlier.value.refersTo(value));
            passed.add(new Passed(new WeakReference<>(value), module, expressions));
        }
        return value;
    }

    /** Where several modules have one type of state, the parameter's name chooses. */
    static @Nullable ModuleNode moduleOf(ModuleNode root, Class<?> type, String name) {
        List<Layout> modules = StateLookup.modulesOf(root, type);
        if (modules.size() <= 1) {
            return modules.isEmpty() ? null : (ModuleNode) modules.get(0);
        }
        List<Layout> named = modules.stream()
                .filter(module ->
                        !module.path().isRoot() && module.path().last().equals(name))
                .toList();
        if (named.size() != 1) {
            throw new MisuseException("Several modules have a " + type.getSimpleName() + " as their state: " + modules
                    + ". Name the parameter after one of them.");
        }
        return (ModuleNode) named.get(0);
    }

    private synchronized Object decode(ModuleNode module, Dict stored) {
        Decoded known = decoded.get(module);
        if (known == null || !Values.same(known.stored, stored)) {
            Object visible = module.schema().withoutSecrets(stored);
            known = new Decoded(
                    stored,
                    Objects.requireNonNull(view.app()
                            .engine()
                            .converter()
                            .thawShared(visible, module.spec().stateType(), module)));
            decoded.put(module, known);
        }
        return known.value;
    }

    /** A variable from another rendering: the module's state as it is now, if that is what it was. */
    @Nullable
    Object adopt(String name, @Nullable Object value) {
        PassedValues passed = value == null ? null : view.app().attachment(PassedValues.class);
        if (passed != null) {
            for (Passed earlier : passed.all) {
                if (earlier.value.refersTo(value)) {
                    return read(earlier.module, name, earlier.expressions);
                }
            }
        }
        return value;
    }
}
