package io.quarkiverse.cerebral.runtime.session;

import io.quarkus.arc.Arc;
import io.quarkus.runtime.annotations.Recorder;
import io.quarkus.runtime.shutdown.ShutdownListener;

/** Starts the store and the wait at shutdown when Quarkus starts. */
@Recorder
public class SessionRecorder {

    /** Opens the store before the first request, which could not wait for it. */
    public ShutdownListener start() {
        Arc.container().instance(Sessions.class).get();
        return Arc.container().instance(ShutdownGracePeriod.class).get();
    }
}
