package io.quarkiverse.cerebral.runtime.session;

import java.util.concurrent.CompletableFuture;

/** Lets a request refresh a scope that other nodes write too. Moments are those of {@link LogicalClock}. */
public interface RemoteScope {

    /** Completes, and never fails, once the copy has caught up or could not. */
    CompletableFuture<Void> refresh();

    /** Throws unless the copy holds every write that was acknowledged before that moment. */
    void check(long since);
}
