package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.watch.InstanceReads;
import io.quarkiverse.cerebral.runtime.watch.JoinedInstances;
import io.quarkiverse.cerebral.testing.Snapshot;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The instances that one request or live page has joined. They are left when it ends. Thread-safe. */
public final class Memberships implements JoinedInstances {

    /** Bridges a reconnect, so that the visitor neither flickers in the presence lists nor loses their place. */
    private static final Duration RECONNECT_GRACE = Duration.ofSeconds(4);

    private static final Comparator<Membership> LAST_JOINED_LAST = Comparator.<Membership>comparingLong(
                    member -> member.navigation)
            .thenComparingLong(member -> member.ticket);

    /** When a join began. Joins may finish in another order, and the order of beginning counts. */
    record Ticket(long navigation, long first) {}

    final App app;
    final BroadcastInbox inbox;
    private final KeyedModules modules;
    private volatile boolean connected;

    // Guarded by this.
    private final Map<Path, Membership> joined = new HashMap<>(2);
    private long tickets;
    private long arrived;
    private @Nullable Cancellable grace;
    private boolean closed;

    private Memberships(App app, KeyedModules modules) {
        this.app = app;
        this.modules = modules;
        this.inbox = new BroadcastInbox(app);
    }

    /** Null if the application has no keyed modules. */
    public static @Nullable Memberships of(App app) {
        KeyedModules modules = KeyedModules.of(app.engine());
        return modules == null ? null : of(app, modules);
    }

    static Memberships of(App app, KeyedModules modules) {
        Memberships known = app.attachment(Memberships.class);
        if (known == null) {
            known = app.attached(Memberships.class, own -> new Memberships(own, modules));
            app.request().onClose(known::close);
        }
        return known;
    }

    /** The app is a live page from now on. */
    public void openPage(PageNavigation navigation) {
        inbox.open(navigation);
        all().forEach(member -> member.instance.update(member));
    }

    /** The page's browser is here, so it is present. */
    public void connected() {
        setConnected(true);
    }

    /** The page's browser has gone: for good, or perhaps only to connect again. */
    public void disconnected(boolean forGood) {
        if (forGood) {
            setConnected(false);
            return;
        }
        synchronized (this) {
            if (grace == null && connected && !closed) {
                grace = app.engine().scheduler().schedule(RECONNECT_GRACE, this::graceOver);
            }
        }
    }

    private void graceOver() {
        synchronized (this) {
            if (grace == null) {
                return;
            }
            grace = null;
            connected = false;
        }
        all().forEach(member -> member.instance.update(member));
    }

    private void setConnected(boolean value) {
        synchronized (this) {
            if (grace != null) {
                grace.cancel();
                grace = null;
            }
            connected = value;
        }
        all().forEach(member -> member.instance.update(member));
    }

    boolean isConnected() {
        return connected;
    }

    /** A navigation has ended well. What it did not join again is left. */
    public static void arrived(App app, long navigation) {
        Memberships joined = app.attachment(Memberships.class);
        if (joined != null) {
            synchronized (joined) {
                joined.arrived = Math.max(joined.arrived, navigation);
            }
            joined.leaveOutdated();
        }
    }

    void leaveOutdated() {
        leave(member -> member.navigation < arrived);
    }

    /** Catches up with other nodes. It never fails: reading an instance that could not catch up does. */
    public CompletableFuture<Void> refresh() {
        return CompletableFuture.allOf(all().stream()
                .map(member -> member.instance
                        .copy()
                        .refresh()
                        .onFailure()
                        .recoverWithNull()
                        .subscribeAsCompletionStage())
                .toArray(CompletableFuture<?>[]::new));
    }

    /** Refuses a join of too many before anything is loaded for it. */
    synchronized Ticket begin(@Nullable NavigationNumber number, String module, Collection<String> keys) {
        Ticket ticket = new Ticket(number == null ? arrived : number.value(), tickets);
        checkRoom(ticket, module, keys);
        tickets += keys.size();
        return ticket;
    }

    /** What an earlier navigation joined is about to be left, so it does not count, unless navigations keep failing. */
    private void checkRoom(Ticket ticket, String module, Collection<String> keys) {
        Set<Path> wanted = new HashSet<>();
        keys.forEach(key -> wanted.add(Path.of(module, key)));
        Set<Path> held = new HashSet<>(wanted);
        joined.forEach((place, member) -> {
            held.add(place);
            if (member.navigation >= ticket.navigation) {
                wanted.add(place);
            }
        });
        int limit = modules.settings().joins();
        if (wanted.size() > limit || held.size() > 2L * limit) {
            throw modules.tooManyJoins();
        }
    }

    /**
     * Takes over the caller's hold on each instance, unless it throws.
     *
     * @return whether a later navigation has arrived meanwhile, so that the caller must see to {@link #leaveOutdated}
     */
    boolean add(Ticket ticket, String module, List<KeyedInstance> instances, @Nullable Object who) {
        List<KeyedInstance> heldTwice = new ArrayList<>(0);
        List<Membership> changed = new ArrayList<>(instances.size());
        boolean outdated;
        synchronized (this) {
            if (closed) {
                throw app.request().ended();
            }
            checkRoom(ticket, module, instances.stream().map(KeyedInstance::key).toList());
            outdated = ticket.navigation < arrived;
            for (KeyedInstance instance : instances) {
                Membership fresh = new Membership(this, instance);
                Membership member =
                        Objects.requireNonNullElse(joined.putIfAbsent(Path.of(module, instance.key()), fresh), fresh);
                if (member != fresh) {
                    heldTwice.add(instance);
                }
                if (ticket.navigation >= member.navigation) {
                    // A signal that only wants to read does not take its page off the list.
                    member.who = who != null || ticket.navigation > member.navigation ? who : member.who;
                    member.navigation = ticket.navigation;
                    member.ticket = ticket.first + changed.size();
                }
                changed.add(member);
            }
        }
        changed.forEach(member -> member.instance.update(member));
        heldTwice.forEach(modules::release);
        wake(changed);
        return outdated;
    }

    /** @param keys null for all of the module */
    void leave(String module, @Nullable Collection<String> keys) {
        leave(member ->
                member.instance.module().equals(module) && (keys == null || keys.contains(member.instance.key())));
    }

    private void leave(Predicate<Membership> which) {
        List<Membership> leaving;
        synchronized (this) {
            leaving = joined.values().stream().filter(which).toList();
            for (Membership member : leaving) {
                joined.remove(Path.of(member.instance.module(), member.instance.key()));
                member.left = true;
            }
        }
        for (Membership member : leaving) {
            inbox.left(member);
            member.instance.update(member);
            modules.release(member.instance);
        }
        wake(leaving);
    }

    private void wake(List<Membership> changed) {
        if (!changed.isEmpty()) {
            List<Path> paths = new ArrayList<>(List.of(InstanceReads.JOINS));
            changed.forEach(member -> paths.add(Path.of(member.instance.module(), member.instance.key())));
            app.request().touch(paths);
        }
    }

    private void close() {
        synchronized (this) {
            closed = true;
            if (grace != null) {
                grace.cancel();
            }
        }
        leave(member -> true);
    }

    private synchronized List<Membership> all() {
        return List.copyOf(joined.values());
    }

    @Override
    public synchronized Vec keys(String module) {
        return Vec.from(joined.values().stream()
                .filter(member -> member.instance.module().equals(module))
                .sorted(LAST_JOINED_LAST)
                .map(member -> member.instance.key())
                .toList());
    }

    @Override
    public @Nullable Snapshot find(String module, String key) {
        Membership member;
        synchronized (this) {
            member = joined.get(Path.of(module, key));
        }
        if (member == null) {
            return null;
        }
        member.instance.copy().check();
        ScopeInstance scope = member.instance.scope();
        return new Snapshot(scope.state(), scope.cache());
    }
}
