package io.quarkiverse.cerebral.runtime.dev.catalogue;

import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * Notes what each signal, reaction and route was seen to write and start, for the map. What was seen before a live reload counts
 * until that signal runs again. Thread-safe.
 */
public final class EffectListener implements ExecutionListener {

    /** By the name of the execution. */
    record Effects(Set<Path> written, Set<String> started) {}

    private static final int MAX_NAMES = 2_000;
    private static final int MAX_EFFECTS = 200;

    private final Map<String, Effects> byName = new HashMap<>();
    private final Set<String> outdated = new HashSet<>();

    public synchronized void reloaded() {
        outdated.addAll(byName.keySet());
    }

    private synchronized void forgetIfOutdated(String name) {
        if (outdated.remove(name)) {
            byName.remove(name);
        }
    }

    @Override
    public void changed(StepContext step, Change change) {
        note(
                step.execution().signal(),
                Effects::written,
                ApplicationMap.stateAt(step.app().modules(), change.path()));
    }

    @Override
    public void started(Run run) {
        forgetIfOutdated(run.signal());
        StepContext caller = run.caller();
        if (caller != null) {
            note(caller.execution().signal(), Effects::started, run.signal());
        }
    }

    private synchronized <T> void note(String name, Function<Effects, Set<T>> kind, T effect) {
        if (byName.size() < MAX_NAMES || byName.containsKey(name)) {
            Set<T> known = kind.apply(
                    byName.computeIfAbsent(name, unused -> new Effects(new LinkedHashSet<>(), new LinkedHashSet<>())));
            if (known.size() < MAX_EFFECTS) {
                known.add(effect);
            }
        }
    }

    synchronized Effects of(String name) {
        Effects known = byName.getOrDefault(name, new Effects(Set.of(), Set.of()));
        return new Effects(new LinkedHashSet<>(known.written()), new LinkedHashSet<>(known.started()));
    }
}
