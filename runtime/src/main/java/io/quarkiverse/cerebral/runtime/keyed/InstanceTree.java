package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.watch.InstanceReads;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Translates between one instance as signals and views see it, {@code {module: {key: state}}} with the presence list put in, and as
 * it is stored, {@code {module: state}} with that list empty.
 */
final class InstanceTree {

    private final KeyedModule module;
    private final String key;
    private final Path path;
    private final @Nullable Path presence;

    InstanceTree(KeyedModule module, String key) {
        this.module = module;
        this.key = key;
        this.path = Path.of(module.name(), key);
        PresenceComponent component = module.presence();
        this.presence = component == null ? null : path.child(component.name());
    }

    Dict shown(Dict stored, Vec present) {
        Dict state = (Dict) Objects.requireNonNull(stored.get(module.name()));
        return Dict.of(module.name(), Dict.of(key, presence == null ? state : state.with(presence.last(), present)));
    }

    Dict stored(Dict shown) {
        return Dict.of(module.name(), module.withoutPresence((Dict) Objects.requireNonNull(path.find(shown))));
    }

    @Nullable
    Object presenceIn(Dict shown) {
        return presence == null ? Vec.EMPTY : presence.find(shown);
    }

    List<Path> presencePaths() {
        return presence == null ? List.of() : List.of(presence);
    }

    /** @param changes in stored form; null if anything may have changed */
    List<Path> shownPaths(@Nullable List<Change> changes) {
        return changes == null
                ? List.of(path)
                : changes.stream()
                        .map(change -> InstanceReads.place(change.path(), key))
                        .distinct()
                        .toList();
    }

    Change stored(Change change) {
        List<String> segments = new ArrayList<>(change.path().segments());
        if (segments.size() == 2) {
            return new Change(change.operator(), path.prefix(1), whole(change.before()), whole(change.after()), null);
        }
        segments.remove(1);
        return new Change(change.operator(), Path.of(segments), change.before(), change.after(), change.splice());
    }

    private Dict whole(@Nullable Object state) {
        return module.withoutPresence((Dict) Objects.requireNonNull(state));
    }

    /** What a write leaves at its path. One that replaces the whole state keeps the presence list. */
    @Nullable
    Object admit(Path target, @Nullable Object before, @Nullable Object after) {
        if (presence != null && target.startsWith(presence)) {
            throw new MisuseException(presenceWrite(module.name(), presence.last()));
        }
        if (target.size() > 2) {
            return after;
        }
        if (!(after instanceof Dict state)) {
            throw new MisuseException("The state of an instance of " + module.name() + " must be an object, not "
                    + Values.describe(after) + ". To have unused instances dropped, give the module an idle time.");
        }
        return presence == null ? state : state.with(presence.last(), Values.child(before, presence.last()));
    }

    static String presenceWrite(String module, String component) {
        return "\"" + component + "\" of " + module + " is marked @Presence, so only join and leave change it.";
    }
}
