package io.quarkiverse.cerebral.runtime.session;

import java.util.concurrent.CompletableFuture;

/** A scope of which this node has only a copy. Moments are those of {@link Moments}. */
public interface Remote {

    /** Completes, and never fails, once the copy has caught up or could not. */
    CompletableFuture<Void> refresh();

    /** Throws unless the copy holds every write that was acknowledged before that moment. */
    void check(long since);
}
