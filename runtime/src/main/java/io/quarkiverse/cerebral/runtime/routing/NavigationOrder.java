package io.quarkiverse.cerebral.runtime.routing;

import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.UniEmitter;
import org.jspecify.annotations.Nullable;

/** Knows which of an app's overlapping navigations is the latest, and which route is shown. Thread-safe. */
final class NavigationOrder {

    private volatile @Nullable Navigation latest;
    private volatile @Nullable RouteMatch current;

    // Guarded by this.
    private long taken;
    private long admitted;

    /** @param navigation null for a move to a URL that no route matches */
    synchronized void take(@Nullable Navigation navigation) {
        latest = navigation;
        taken++;
        if (navigation != null) {
            navigation.number = taken;
        }
    }

    /** False if a later navigation was authorized sooner, and has begun. */
    synchronized boolean admit(Navigation navigation) {
        if (navigation.number < admitted) {
            return false;
        }
        admitted = navigation.number;
        current = navigation.match;
        return true;
    }

    /** Shows a route without running it. */
    void show(RouteMatch match) {
        current = match;
    }

    @Nullable
    RouteMatch current() {
        return current;
    }

    boolean hasNavigated() {
        return latest != null;
    }

    boolean isLatest(Navigation navigation) {
        return navigation.equals(latest);
    }

    boolean isSettled() {
        Navigation last = latest;
        return last == null || last.hasEnded();
    }

    Uni<Void> settled() {
        return Uni.createFrom().<Void>emitter(this::settle);
    }

    private void settle(UniEmitter<?> emitter) {
        Navigation awaited = latest;
        if (awaited == null) {
            emitter.complete(null);
            return;
        }
        awaited.whenEnded(error -> {
            if (!isLatest(awaited)) {
                settle(emitter);
            } else if (error == null) {
                emitter.complete(null);
            } else {
                emitter.fail(error);
            }
        });
    }
}
