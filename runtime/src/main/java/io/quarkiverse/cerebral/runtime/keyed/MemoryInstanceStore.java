package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.spi.Scheduler;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps instances on this node's heap. Of one that is not in use, only its state is here. Thread-safe. */
public final class MemoryInstanceStore implements InstanceStore {

    private static final int EMPTY_BYTES = 300;

    /** Objects on the heap, against the same values as JSON. */
    private static final int INFLATION = 4;

    private static final int SWEEPS_PER_IDLE_TIME = 8;

    private static final class Entry {
        Dict state;
        long bytes;
        long usedAtSweep;
        boolean open;

        /** Set for state from before a live reload, until it has been fitted to the new initial state. */
        @Nullable
        BinaryOperator<Dict> refit;

        Entry(Dict state) {
            this.state = state;
        }
    }

    /** The instances of one module. With an idle time, they stand in order of last use. */
    private final class Table {
        final Duration idleTime;
        final Map<String, Entry> entries = new LinkedHashMap<>();
        long sweeps;

        @Nullable
        Cancellable sweeper;

        Table(KeyedModule module) {
            idleTime = module.idleTime();
        }

        void used(String key, Entry entry) {
            if (!idleTime.isZero()) {
                entry.usedAtSweep = sweeps;
                entries.remove(key);
                entries.put(key, entry);
                sweepLater();
            }
        }

        private void sweepLater() {
            if (sweeper == null && !entries.isEmpty() && !closed) {
                sweeper = scheduler.schedule(idleTime.dividedBy(SWEEPS_PER_IDLE_TIME), this::sweep);
            }
        }

        private void sweep() {
            synchronized (MemoryInstanceStore.this) {
                sweeper = null;
                for (Iterator<Entry> oldest = entries.values().iterator(); oldest.hasNext(); ) {
                    Entry entry = oldest.next();
                    if (sweeps - entry.usedAtSweep < SWEEPS_PER_IDLE_TIME) {
                        break;
                    }
                    if (!entry.open) {
                        bytes -= entry.bytes;
                        oldest.remove();
                    }
                }
                sweeps++;
                sweepLater();
            }
        }
    }

    private final Scheduler scheduler;
    private final KeyedSettings settings;
    private final Map<String, Table> tables = new HashMap<>();
    private long bytes;
    private boolean closed;

    MemoryInstanceStore(Scheduler scheduler, KeyedSettings settings) {
        this.scheduler = scheduler;
        this.settings = settings;
    }

    private Table table(KeyedModule module) {
        return tables.computeIfAbsent(module.name(), name -> new Table(module));
    }

    @Override
    public synchronized InstanceCopy open(KeyedInstance instance) {
        return new MemoryCopy(instance, table(instance.declared()));
    }

    @Override
    public synchronized CompletionStage<List<String>> keys(KeyedModule module, int limit) {
        return CompletableFuture.completedFuture(
                table(module).entries.keySet().stream().limit(limit).toList());
    }

    @Override
    public boolean isShared() {
        return false;
    }

    /** The state of each stored instance of a module by its key, in stored form. */
    public synchronized Map<String, Dict> states(KeyedModule module) {
        Map<String, Dict> states = new LinkedHashMap<>();
        table(module).entries.forEach((key, entry) -> states.put(key, entry.state));
        return states;
    }

    /**
     * Brings an instance back after a live reload.
     *
     * @param refit gives its state from the old one and the new initial one, which is only loaded when the instance is used
     */
    public synchronized void adopt(KeyedModule module, String key, Dict state, BinaryOperator<Dict> refit) {
        Entry entry = new Entry(state);
        entry.refit = refit;
        entry.bytes = EMPTY_BYTES + INFLATION * Values.weight(state);
        if (table(module).entries.putIfAbsent(key, entry) == null) {
            bytes += entry.bytes;
            table(module).used(key, entry);
        }
    }

    synchronized void close() {
        closed = true;
        for (Table table : tables.values()) {
            if (table.sweeper != null) {
                table.sweeper.cancel();
            }
        }
    }

    private final class MemoryCopy implements InstanceCopy {
        private final KeyedInstance instance;
        private final Table table;
        private volatile @Nullable Entry entry;
        private volatile boolean loaded;

        MemoryCopy(KeyedInstance instance, Table table) {
            this.instance = instance;
            this.table = table;
            Entry found = table.entries.get(instance.key());
            if (found != null) {
                found.open = true;
            }
            entry = found;
        }

        @Override
        public Uni<Void> refresh() {
            if (loaded) {
                return Uni.createFrom().voidItem();
            }
            Entry known = entry;
            if (known != null && known.refit == null) {
                load(known.state);
                return Uni.createFrom().voidItem();
            }
            return Uni.createFrom()
                    .completionStage(() -> instance.initialState().copy())
                    .invoke(initial -> load(known == null ? initial : refitted(known, initial)))
                    .replaceWithVoid();
        }

        private Dict refitted(Entry known, Dict initial) {
            synchronized (known) {
                BinaryOperator<Dict> refit = known.refit;
                if (refit != null) {
                    known.state = refit.apply(known.state, initial);
                    known.refit = null;
                }
                return known.state;
            }
        }

        private void load(Dict state) {
            instance.loaded(state);
            loaded = true;
        }

        @Override
        public Uni<Void> begin() {
            return refresh();
        }

        @Override
        public Uni<Void> commit(List<Change> changes, Dict state, long size, List<Broadcast> broadcasts) {
            if (!changes.isEmpty()) {
                store(state, EMPTY_BYTES + INFLATION * size);
                instance.changed(state, changes);
            }
            broadcasts.forEach(instance::deliver);
            return Uni.createFrom().voidItem();
        }

        private void store(Dict state, long estimate) {
            synchronized (MemoryInstanceStore.this) {
                Entry known = entry;
                if (known == null && table.entries.size() >= settings.instances()) {
                    throw settings.tooManyInstances(instance.module());
                }
                long growth = estimate - (known == null ? 0 : known.bytes);
                if (growth > 0 && bytes + growth > settings.memory()) {
                    throw new LimitException(
                            LimitException.Limit.INSTANCE_MEMORY,
                            "Instances cannot take more than " + settings.memory() + " bytes of the heap");
                }
                if (known == null) {
                    known = new Entry(state);
                    known.open = true;
                    table.entries.put(instance.key(), known);
                    entry = known;
                }
                known.state = state;
                known.bytes = estimate;
                bytes += growth;
            }
        }

        @Override
        public boolean isStored() {
            return entry != null;
        }

        @Override
        public void close() {
            synchronized (MemoryInstanceStore.this) {
                Entry known = entry;
                if (known != null) {
                    known.open = false;
                    table.used(instance.key(), known);
                }
            }
        }
    }
}
