package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.KeyedRuntime;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.KeyedScope;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.KeyedStep;
import io.quarkiverse.cerebral.runtime.watch.JoinedInstances;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keyed modules of one engine, and their instances on this node. The engine and the debugger reach them here. Thread-safe. */
public final class KeyedModules implements KeyedRuntime {

    private final KeyedSettings settings;
    private final Map<String, KeyedModule> modules = new LinkedHashMap<>();
    private final OpenInstances open;
    private final MemoryInstanceStore memory;
    private volatile InstanceStore store;

    private KeyedModules(Engine engine, KeyedSettings settings) {
        this.settings = settings;
        engine.modules().children().forEach((name, module) -> {
            if (module.isKeyed()) {
                modules.put(name, new KeyedModule(engine, module, settings));
            }
        });
        this.open = new OpenInstances(engine, settings);
        this.memory = new MemoryInstanceStore(engine.scheduler(), settings);
        this.store = memory;
    }

    /** Lets the engine, and its forks, run keyed modules. Their instances are in memory until {@link #useStore}. */
    public static EngineBuilder install(EngineBuilder builder, KeyedSettings settings) {
        return builder.keyed(engine -> new KeyedModules(engine, settings))
                .check(root -> KeyedChecks.of(root, settings));
    }

    /** Null if the engine has no keyed modules. */
    public static @Nullable KeyedModules of(Engine engine) {
        return (KeyedModules) engine.keyed();
    }

    /** Before any instance is used. */
    public void useStore(InstanceStore other) {
        store = other;
    }

    public InstanceStore store() {
        return store;
    }

    public KeyedSettings settings() {
        return settings;
    }

    public List<KeyedModule> modules() {
        return List.copyOf(modules.values());
    }

    /** The instances that this node holds: those in use, and those that were a moment ago. */
    public List<KeyedInstance> open() {
        return open.all();
    }

    public int openCount() {
        return open.size();
    }

    KeyedModule module(String name) {
        KeyedModule module = modules.get(name);
        if (module == null) {
            throw new MisuseException(KeyedChecks.unknownModule(name, modules.keySet()));
        }
        return module;
    }

    KeyedInstance acquire(KeyedModule module, String key) {
        return open.acquire(module, key, store);
    }

    void release(KeyedInstance instance) {
        open.release(instance);
    }

    LimitException tooManyJoins() {
        return new LimitException(
                LimitException.Limit.JOINS,
                "A request or page cannot join more than " + settings.joins() + " instances");
    }

    @Override
    public @Nullable ScopeInstance enter(Run run) {
        if (run.model().scope() != Scope.APPLICATION) {
            return null;
        }
        WriteTarget target = run.attachment(WriteTarget.class);
        Path place = target != null ? target.path() : run.model().module();
        KeyedModule module = place.isRoot() ? null : modules.get(place.get(0));
        if (module == null || (target != null && place.size() < 2)) {
            return null;
        }
        KeyedInstance instance = acquire(module, module.keyOf(target != null ? place.get(1) : keyIn(run, module)));
        run.onEnd(() -> release(instance));
        return instance.scope();
    }

    /** A signal that an instance starts without naming a key stays on that instance. */
    private static Object keyIn(Run run, KeyedModule module) {
        Object key = run.initialProps().get(module.keyProp());
        if (key != null) {
            return key;
        }
        StepContext caller = run.caller();
        KeyedScope own = caller == null ? null : caller.scopeInstance().keyed();
        if (own == null || !own.module().equals(module.name())) {
            throw new MisuseException(
                    run.signal() + " needs the prop \"" + module.keyProp() + "\", which names its instance.");
        }
        return own.key();
    }

    @Override
    public Dict keepKey(SignalModel signal, Dict given, Dict converted) {
        KeyedModule module =
                signal.module().isRoot() ? null : modules.get(signal.module().get(0));
        return module == null || converted.containsKey(module.keyProp())
                ? converted
                : converted.with(module.keyProp(), given.find(module.keyProp()));
    }

    @Override
    public JoinedInstances joinedBy(App app) {
        Memberships known = app.attachment(Memberships.class);
        return known == null ? JoinedInstances.NONE : known;
    }

    @Override
    public Uni<Void> perform(StepContext step, KeyedStep asked) {
        KeyedSteps steps = new KeyedSteps(this);
        switch (asked.kind()) {
            case JOIN -> {
                return steps.join(step, asked);
            }
            case LEAVE -> steps.leave(step, asked);
            case BROADCAST -> steps.broadcast(step, asked);
        }
        return Uni.createFrom().voidItem();
    }

    @Override
    public void close() {
        open.close();
        memory.close();
    }
}
