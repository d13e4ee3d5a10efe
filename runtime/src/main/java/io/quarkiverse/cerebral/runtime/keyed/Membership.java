package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import org.jspecify.annotations.Nullable;

/** One request's or page's place in one instance. Only its {@link Memberships} changes it. */
public final class Membership {

    final KeyedInstance instance;
    private final Memberships owner;

    volatile @Nullable Object who;
    volatile boolean left;

    // The latest join, guarded by the owner: its navigation, and its place among the owner's joins.
    long navigation;
    long ticket;

    Membership(Memberships owner, KeyedInstance instance) {
        this.owner = owner;
        this.instance = instance;
    }

    public App app() {
        return owner.app;
    }

    /** As whom it joined; null if as nobody. */
    public @Nullable Object who() {
        return who;
    }

    /** False for a request, which neither follows changes nor gets broadcasts. */
    public boolean isPage() {
        return owner.inbox.isOpen();
    }

    public boolean isConnected() {
        return owner.isConnected();
    }

    boolean hasLeft() {
        return left;
    }

    @Nullable
    Object listedAs() {
        return left || !isConnected() ? null : who;
    }

    BroadcastInbox inbox() {
        return owner.inbox;
    }
}
