package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.AbstractMap;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An object in the state, as a template holds it. It is read whole only when it is used as a map. */
final class StateNode extends AbstractMap<String, @Nullable Object> {

    final Path path;
    private final ViewState state;
    private volatile @Nullable Dict whole;

    StateNode(ViewState state, Path path) {
        this.state = state;
        this.path = path;
    }

    private Dict whole() {
        Dict known = whole;
        if (known == null) {
            known = state.read(path) instanceof Dict dict ? dict : Dict.EMPTY;
            whole = known;
        }
        return known;
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return whole().entrySet();
    }

    @Override
    public @Nullable Object get(@Nullable Object key) {
        return whole().get(key);
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return whole().containsKey(key);
    }
}
