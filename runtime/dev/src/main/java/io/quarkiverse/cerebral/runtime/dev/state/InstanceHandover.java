package io.quarkiverse.cerebral.runtime.dev.state;

import io.quarkiverse.cerebral.runtime.dev.history.StateReconciler;
import io.quarkiverse.cerebral.runtime.dev.values.SourceLiterals;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModule;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.keyed.MemoryInstanceStore;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;

/**
 * Carries the instances of keyed modules over a live reload. Each is fitted to the new types when it is next used, since its new
 * initial state may have to be loaded for that.
 *
 * @param states by module and key, as the memory store keeps them
 */
public record InstanceHandover(Map<String, Map<String, Dict>> states) {

    private static final Logger LOG = Logger.getLogger(InstanceHandover.class);

    public static InstanceHandover of(Engine engine) {
        Map<String, Map<String, Dict>> states = new LinkedHashMap<>();
        KeyedModules keyed = KeyedModules.of(engine);
        if (keyed != null && keyed.store() instanceof MemoryInstanceStore store) {
            keyed.modules().forEach(module -> states.put(module.name(), store.states(module)));
        }
        return new InstanceHandover(states);
    }

    /** Gives them to the new engine, and says which modules' instances have no place in it. */
    public List<String> giveTo(Engine engine) {
        Map<String, Map<String, Dict>> left = new LinkedHashMap<>(states);
        left.values().removeIf(Map::isEmpty);
        KeyedModules keyed = KeyedModules.of(engine);
        if (keyed != null && keyed.store() instanceof MemoryInstanceStore store) {
            for (KeyedModule module : keyed.modules()) {
                Objects.requireNonNullElse(left.remove(module.name()), Map.<String, Dict>of())
                        .forEach((key, state) -> store.adopt(
                                module,
                                key,
                                state,
                                (old, initial) -> refit(engine, Path.of(module.name(), key), old, initial)));
            }
        }
        return left.keySet().stream()
                .map(name -> name + ": there is no such keyed module any more.")
                .toList();
    }

    private static Dict refit(Engine engine, Path place, Dict old, Dict initial) {
        String module = place.get(0);
        StateReconciler reconciler = new StateReconciler(engine, engine.modules());
        Dict fitted =
                reconciler.mergeInstance(place, (Dict) Objects.requireNonNull(old.get(module)), initial.get(module));
        if (!reconciler.reasons().isEmpty()) {
            LOG.warnf(
                    "The live reload dropped state that no longer fits:%n  - %s",
                    reconciler.reasons().stream().map(SourceLiterals::remark).collect(Collectors.joining("\n  - ")));
        }
        return Dict.of(module, fitted);
    }
}
