package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The instances that this node holds. One stays while an execution or a member uses it. A stored one then lingers for a few seconds,
 * since it is likely to be used again; one that nobody wrote goes at once. Thread-safe; scopes are closed outside the lock.
 */
final class OpenInstances {

    private static final Duration LONGEST_LINGER = Duration.ofSeconds(5);
    private static final int MOST_SPARE = 1024;
    private static final long MOST_SPARE_BYTES = 4 << 20;

    private final Engine engine;
    private final KeyedSettings settings;
    private final Duration linger;
    private final Map<Path, KeyedInstance> open = new HashMap<>();

    /** Those without users, oldest first. */
    private final Set<KeyedInstance> spare = new LinkedHashSet<>();

    private long spareBytes;
    private long sweeps;
    private @Nullable Cancellable sweeper;
    private boolean closed;

    OpenInstances(Engine engine, KeyedSettings settings) {
        this.engine = engine;
        this.settings = settings;
        this.linger = settings.idleTimes().values().stream()
                .map(idle -> idle.dividedBy(8))
                .reduce(LONGEST_LINGER, BinaryOperator.minBy(Comparator.naturalOrder()));
    }

    /** The instance, which stays until it is released. */
    synchronized KeyedInstance acquire(KeyedModule module, String key, InstanceStore store) {
        if (closed) {
            throw new CancellationException("It was cancelled because the application stopped.");
        }
        Path place = Path.of(module.name(), key);
        KeyedInstance instance = open.get(place);
        if ((instance == null || instance.users == 0) && open.size() - spare.size() >= settings.openInstances()) {
            throw new LimitException(
                    LimitException.Limit.OPEN_INSTANCES,
                    "This node cannot have more than " + settings.openInstances() + " instances in use");
        }
        if (instance == null) {
            instance = new KeyedInstance(engine, module, key, settings, store);
            open.put(place, instance);
        }
        if (instance.users++ == 0 && spare.remove(instance)) {
            spareBytes -= instance.spareBytes;
        }
        return instance;
    }

    void release(KeyedInstance instance) {
        List<KeyedInstance> dropped = new ArrayList<>(1);
        synchronized (this) {
            if (--instance.users > 0 || closed) {
                return;
            }
            if (!instance.copy().isStored() && !isBusy(instance)) {
                dropped.add(remove(instance));
            } else {
                instance.spareBytes = instance.size();
                instance.spareSince = sweeps;
                spareBytes += instance.spareBytes;
                spare.add(instance);
                dropSpare(oldest -> spare.size() > MOST_SPARE || spareBytes > MOST_SPARE_BYTES, dropped);
                sweepLater();
            }
        }
        dropped.forEach(gone -> gone.scope().close("its instance was no longer in use"));
    }

    /** A cancelled execution's turn may still be on its way to the store, and a reaction may wait. */
    private static boolean isBusy(KeyedInstance instance) {
        return instance.scope().queued() > 0 || instance.scope().running() > 0;
    }

    private void dropSpare(Predicate<KeyedInstance> isDue, List<KeyedInstance> dropped) {
        for (Iterator<KeyedInstance> oldest = spare.iterator(); oldest.hasNext(); ) {
            KeyedInstance instance = oldest.next();
            if (!isDue.test(instance)) {
                return;
            }
            if (!isBusy(instance)) {
                oldest.remove();
                spareBytes -= instance.spareBytes;
                dropped.add(remove(instance));
            }
        }
    }

    private KeyedInstance remove(KeyedInstance instance) {
        open.remove(Path.of(instance.module(), instance.key()));
        instance.copy().close();
        return instance;
    }

    private void sweepLater() {
        if (sweeper == null && !spare.isEmpty()) {
            sweeper = engine.scheduler().schedule(linger, this::sweep);
        }
    }

    private void sweep() {
        List<KeyedInstance> dropped = new ArrayList<>();
        synchronized (this) {
            sweeper = null;
            dropSpare(oldest -> oldest.spareSince < sweeps, dropped);
            sweeps++;
            sweepLater();
        }
        dropped.forEach(gone -> gone.scope().close("its instance was no longer in use"));
    }

    synchronized List<KeyedInstance> all() {
        return List.copyOf(open.values());
    }

    synchronized int size() {
        return open.size();
    }

    void close() {
        List<KeyedInstance> all;
        synchronized (this) {
            closed = true;
            if (sweeper != null) {
                sweeper.cancel();
            }
            all = all();
            all.forEach(this::remove);
            spare.clear();
        }
        all.forEach(instance -> instance.scope().close("the application stopped"));
    }
}
