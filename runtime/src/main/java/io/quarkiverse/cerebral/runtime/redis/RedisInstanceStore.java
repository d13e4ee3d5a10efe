package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.keyed.InstanceCopy;
import io.quarkiverse.cerebral.runtime.keyed.InstanceStore;
import io.quarkiverse.cerebral.runtime.keyed.KeyedInstance;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModule;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.keyed.KeyedSettings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionStage;

/** Keeps the instances of keyed modules in Redis, each with a key, a lease and a channel of its own. */
final class RedisInstanceStore implements InstanceStore {

    /** What the instances of one module share. */
    record Module(StateUpgrader upgrader, InstanceIndex index) {}

    private final LocalNode node;
    private final KeyedSettings settings;
    private final Map<String, Module> modules = new HashMap<>();

    RedisInstanceStore(LocalNode node, Engine engine, KeyedModules keyed) {
        this.node = node;
        this.settings = keyed.settings();
        for (KeyedModule module : keyed.modules()) {
            modules.put(
                    module.name(),
                    new Module(
                            StateUpgrader.of(engine, module), new InstanceIndex(node, module, settings.instances())));
        }
    }

    private Module of(KeyedModule module) {
        return Objects.requireNonNull(modules.get(module.name()));
    }

    @Override
    public InstanceCopy open(KeyedInstance instance) {
        return new RedisInstanceCopy(node, instance, of(instance.declared()), settings);
    }

    @Override
    public CompletionStage<List<String>> keys(KeyedModule module, int limit) {
        return node.<List<String>>call(done -> of(module).index.list(limit).onComplete(done))
                .subscribeAsCompletionStage();
    }

    @Override
    public boolean isShared() {
        return true;
    }
}
