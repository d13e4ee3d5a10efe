package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.tree.spec.KeyedStep;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** Does what the steps {@code join}, {@code leave} and {@code broadcast} ask for. Each method is called in its step's turn. */
final class KeyedSteps {

    private final KeyedModules modules;

    KeyedSteps(KeyedModules modules) {
        this.modules = modules;
    }

    Uni<Void> join(StepContext step, KeyedStep join) {
        KeyedModule module = modules.module(join.target());
        Set<String> keys = keys(step, module, Objects.requireNonNull(join.keys()));
        Object who = join.who() == null ? null : who(step, module, join.who());
        Memberships memberships = Memberships.of(step.app(), modules);
        Memberships.Ticket ticket = memberships.begin(NavigationNumber.of(step), module.name(), keys);
        if (keys.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        Queue<KeyedInstance> held = new ConcurrentLinkedQueue<>();
        return Uni.createFrom()
                .deferred(() -> load(module, keys, held))
                .invoke(() -> {
                    // Emptied first, since a cancellation on another thread releases what it finds there.
                    List<KeyedInstance> loaded = drain(held);
                    try {
                        if (memberships.add(ticket, module.name(), loaded, who)) {
                            step.execution().onEnd(memberships::leaveOutdated);
                        }
                    } catch (RuntimeException e) {
                        held.addAll(loaded);
                        throw e;
                    }
                })
                .onTermination()
                .invoke(() -> drain(held).forEach(modules::release));
    }

    private Uni<Void> load(KeyedModule module, Set<String> keys, Queue<KeyedInstance> held) {
        List<Uni<Void>> loads = new ArrayList<>();
        for (String key : keys) {
            KeyedInstance instance = modules.acquire(module, key);
            held.add(instance);
            loads.add(instance.copy().refresh());
        }
        return loads.size() == 1
                ? loads.get(0)
                : Uni.join().all(loads).andFailFast().replaceWithVoid();
    }

    private static List<KeyedInstance> drain(Queue<KeyedInstance> held) {
        List<KeyedInstance> all = new ArrayList<>();
        for (KeyedInstance instance = held.poll(); instance != null; instance = held.poll()) {
            all.add(instance);
        }
        return all;
    }

    private Set<String> keys(StepContext step, KeyedModule module, TagSpec given) {
        Object value = step.value(given);
        if (!(value instanceof Vec list)) {
            return Set.of(module.keyOf(value));
        }
        Set<String> keys = new LinkedHashSet<>();
        list.forEach(each -> keys.add(module.keyOf(each)));
        return keys;
    }

    private @Nullable Object who(StepContext step, KeyedModule module, TagSpec given) {
        PresenceComponent presence = module.presence();
        if (presence == null) {
            throw new MisuseException(KeyedChecks.noPresence(module.name()));
        }
        Object who = Values.orNull(step.value(given));
        if (who == null) {
            return null;
        }
        check(
                who,
                modules.settings().presenceSize(),
                LimitException.Limit.PRESENCE_SIZE,
                "An entry of a presence list");
        presence.check(who, step.converter());
        return who;
    }

    void leave(StepContext step, KeyedStep leave) {
        KeyedModule module = modules.module(leave.target());
        Set<String> keys = leave.keys() == null ? null : keys(step, module, leave.keys());
        Memberships.of(step.app(), modules).leave(module.name(), keys);
    }

    void broadcast(StepContext step, KeyedStep broadcast) {
        ScopeInstance scope = step.scopeInstance();
        if (scope.keyed() == null) {
            throw new MisuseException(KeyedChecks.BROADCAST_OUTSIDE);
        }
        SignalModel signal = step.app().signal(broadcast.target());
        // Converted here, so that props which do not fit fail the sender, and not each of the pages.
        Dict props = step.app().engine().bind(signal, step.props());
        check(
                props,
                modules.settings().broadcastSize(),
                LimitException.Limit.BROADCAST_SIZE,
                "The props of a broadcast");
        scope.draft().send(new Broadcast(signal.name(), props));
    }

    private static void check(Object value, long most, LimitException.Limit limit, String what) {
        if (Values.holdsOpaque(value)) {
            throw new MisuseException(what + " cannot hold a file: files live in props and request state only.");
        }
        if (Values.weight(value) > most) {
            throw new LimitException(limit, what + " cannot be larger than " + most + " bytes");
        }
    }
}
