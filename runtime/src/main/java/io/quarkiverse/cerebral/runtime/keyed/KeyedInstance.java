package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.scope.KeyedScope;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.spi.ScopeStorage;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.smallrye.mutiny.Uni;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One instance of a keyed module, while this node holds it: the scope on which its signals take turns, and the requests and pages that
 * have joined it. It stands between that scope and its {@link InstanceCopy}. Thread-safe; members are told outside the lock.
 */
public final class KeyedInstance implements ScopeStorage, KeyedScope {

    private record Committed(Dict stored, Dict shown, long size) {}

    private final KeyedModule module;
    private final String key;
    private final KeyedSettings settings;
    private final InstanceTree tree;
    private final ScopeInstance scope;
    private final InstanceCopy copy;

    // Guarded by OpenInstances.
    int users;
    long spareBytes;
    long spareSince;

    // Guarded by this.
    private final Set<Membership> members = new LinkedHashSet<>(2);
    private @Nullable List<Membership> memberList;
    private @Nullable PresenceList presence;
    private Vec present = Vec.EMPTY;
    private @Nullable Dict stored;
    private @Nullable Committed committed;
    private @Nullable CompletableFuture<Dict> initial;

    @SuppressWarnings("NullAway") // Neither the scope nor the copy calls back before it is used.
    KeyedInstance(Engine engine, KeyedModule module, String key, KeyedSettings settings, InstanceStore store) {
        this.module = module;
        this.key = key;
        this.settings = settings;
        this.tree = new InstanceTree(module, key);
        this.scope = new ScopeInstance(engine, this, this);
        this.copy = store.open(this);
    }

    public KeyedModule declared() {
        return module;
    }

    @Override
    public String module() {
        return module.name();
    }

    @Override
    public String key() {
        return key;
    }

    public ScopeInstance scope() {
        return scope;
    }

    InstanceCopy copy() {
        return copy;
    }

    /** The requests and pages of this node that have joined, in that order. */
    public synchronized List<Membership> members() {
        if (memberList == null) {
            memberList = List.copyOf(members);
        }
        return memberList;
    }

    /** Whether a page of this node has joined, and so wants to hear of changes. */
    public boolean isFollowed() {
        return members().stream().anyMatch(Membership::isPage);
    }

    /** The connected pages of this node that joined as somebody. */
    public synchronized List<Arrival> arrivals() {
        return presence == null ? List.of() : presence.local();
    }

    /** The state that it has until somebody writes it, in stored form. It is loaded once, unless that fails. */
    public CompletableFuture<Dict> initialState() {
        CompletableFuture<Dict> loading = new CompletableFuture<>();
        synchronized (this) {
            if (initial != null && !initial.isCompletedExceptionally()) {
                return initial;
            }
            initial = loading;
        }
        var unused = module.initialState(key).whenComplete((state, failure) -> {
            if (failure == null) {
                loading.complete(Dict.of(module(), state));
            } else {
                loading.completeExceptionally(failure);
            }
        });
        return loading;
    }

    /**
     * For the copy: shows a later state.
     *
     * @param changes what led to it; null if anything may have changed
     */
    @SuppressWarnings("ReferenceEquality")
    public void changed(Dict state, @Nullable List<Change> changes) {
        synchronized (this) {
            if (stored != state) {
                stored = state;
                show(state);
            }
        }
        tell(tree.shownPaths(changes));
    }

    /** For the copy: shows the first state, unless there is one. */
    synchronized void loaded(Dict state) {
        if (stored == null) {
            stored = state;
            show(state);
        }
    }

    /** For the copy: lists the pages of the other nodes. */
    public void presentElsewhere(List<Arrival> arrivals) {
        boolean differs;
        synchronized (this) {
            presence().elsewhere(arrivals);
            differs = showPresence();
        }
        tell(differs ? tree.presencePaths() : List.of());
    }

    /** For the copy, one call at a time: hands a broadcast to each member. */
    public void deliver(Broadcast broadcast) {
        members().forEach(member -> member.inbox().add(broadcast, member));
    }

    /** For the copy: broadcasts may have been lost. */
    public void missedBroadcasts() {
        members().forEach(member -> member.inbox().missed());
    }

    /** Takes note of what the membership now says. Calls may come in any order, since each looks at the latest. */
    void update(Membership member) {
        boolean differs;
        synchronized (this) {
            if (member.hasLeft() ? members.remove(member) : members.add(member)) {
                memberList = null;
            }
            Object who = member.listedAs();
            differs = (who != null || presence != null) && presence().set(member, who) && showPresence();
        }
        if (member.isPage()) {
            copy.pagesChanged();
        }
        tell(differs ? tree.presencePaths() : List.of());
    }

    private PresenceList presence() {
        if (presence == null) {
            presence = new PresenceList();
        }
        return presence;
    }

    private boolean showPresence() {
        Vec everybody = presence().everybody();
        if (Values.same(present, everybody)) {
            return false;
        }
        present = everybody;
        if (stored != null) {
            show(stored);
        }
        return true;
    }

    /** The draft's own tree is shown where it can be, which spares the next turn from weighing it and its reactions from looking. */
    @SuppressWarnings("ReferenceEquality")
    private void show(Dict state) {
        Committed last = committed;
        boolean own = last != null && last.stored == state && tree.presenceIn(last.shown) == present;
        scope.publish(last != null && own ? last.shown : tree.shown(state, present), List.of());
    }

    private void tell(List<Path> paths) {
        if (!paths.isEmpty()) {
            members().forEach(member -> member.app().request().touch(paths));
        }
    }

    /** About the length of its stored state as JSON. */
    @SuppressWarnings("ReferenceEquality")
    synchronized long size() {
        return committed != null && committed.stored == stored ? committed.size : Values.weight(stored);
    }

    @Override
    public Uni<Dict> begin() {
        return copy.begin().map(ready -> scope.state());
    }

    @Override
    public Uni<Void> commit(List<Change> changes, Dict state) {
        List<Broadcast> broadcasts =
                scope.draft().takeMessages().stream().map(Broadcast.class::cast).toList();
        Committed next = new Committed(
                tree.stored(state), state, withoutPresence(scope.draft().size()));
        if (!changes.isEmpty()) {
            synchronized (this) {
                committed = next;
            }
        }
        return copy.commit(changes.stream().map(tree::stored).toList(), next.stored, next.size, broadcasts);
    }

    private long withoutPresence(long size) {
        return size - Values.weight(tree.presenceIn(scope.draft().state()));
    }

    @Override
    public boolean isPresence(Path path) {
        return tree.presencePaths().contains(path);
    }

    @Override
    public @Nullable Object admit(Path path, @Nullable Object before, @Nullable Object after) {
        return tree.admit(path, before, after);
    }

    @Override
    public void checkGrowth(long size) {
        if (size > settings.instanceSize() && withoutPresence(size) > settings.instanceSize()) {
            throw new LimitException(
                    LimitException.Limit.INSTANCE_SIZE,
                    "An instance of " + module() + " cannot grow past " + settings.instanceSize() + " bytes");
        }
    }
}
