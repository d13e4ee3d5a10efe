package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.NameTable;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.ModuleSpec;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A module as a reader sees it: its scope, and the child modules and computed values that stand in its state. */
public abstract class Layout {

    final Path path;
    final Scope scope;

    /** Layouts and computed values by name; null for none, which spares most reads a lookup. */
    final @Nullable LinkedHashMap<String, Object> members;

    private final @Nullable NameTable<Object> byName;

    final boolean hasChildren;
    private final boolean hasKeyedChildren;
    /** Whether stored state is all there is at and below this module. */
    final boolean plain;

    /** On the root: what {@link StateLookup} has found so far. */
    volatile @Nullable Map<Class<?>, List<Layout>> byStateClass;

    protected Layout(
            Path path, Scope scope, Map<String, ? extends Layout> children, Map<String, ComputedValue> computeds) {
        this.path = path;
        this.scope = scope;
        LinkedHashMap<String, Object> all = new LinkedHashMap<>(children);
        all.putAll(computeds);
        this.members = all.isEmpty() ? null : all;
        this.byName = all.isEmpty() ? null : new NameTable<>(all);
        this.hasChildren = !children.isEmpty();
        boolean stored = computeds.isEmpty();
        boolean keyed = false;
        for (Layout child : children.values()) {
            stored &= child.plain && child.scope == scope;
            keyed |= child.isKeyed();
        }
        this.plain = stored;
        this.hasKeyedChildren = keyed;
    }

    public abstract ModuleSpec spec();

    /** On the root: hears that nothing stands at a path which the reader's code spells out. */
    protected abstract void foundNothing(Path read, Object reader);

    public final Path path() {
        return path;
    }

    public final Scope scope() {
        return scope;
    }

    /** Whether it is a top-level module with one instance for each key, each at {@code module.key}. */
    public boolean isKeyed() {
        return false;
    }

    /** On the root: whether a path leads to or into a keyed module. */
    public final boolean isInKeyedModule(Path target) {
        return hasKeyedChildren && !target.isRoot() && member(target.get(0)) instanceof Layout child && child.isKeyed();
    }

    final @Nullable Object member(String name) {
        return byName == null ? null : byName.get(name);
    }

    /** On the root: the scope that stores a path. */
    public final Scope scopeOf(Path target) {
        return hasChildren && !target.isRoot() && member(target.get(0)) instanceof Layout child ? child.scope : scope;
    }

    /** On the root: the computed value at or above a path, or the module exactly there; null for ordinary state. */
    public final @Nullable Object special(Path target) {
        Layout module = this;
        for (int depth = 0; depth < target.size(); depth++) {
            Object member = module.member(target.get(depth));
            if (!(member instanceof Layout child)) {
                return member;
            }
            module = child;
            depth += child.isKeyed() ? 1 : 0;
        }
        return module;
    }
}
