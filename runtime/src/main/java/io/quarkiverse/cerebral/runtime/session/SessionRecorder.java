package io.quarkiverse.cerebral.runtime.session;

import io.quarkus.arc.Arc;
import io.quarkus.runtime.annotations.Recorder;
import io.quarkus.runtime.shutdown.ShutdownListener;

@Recorder
public class SessionRecorder {

    /** Opens the store before the first request, which could not wait for it. */
    public ShutdownListener start() {
        Arc.container().instance(Sessions.class).get();
        return Arc.container().instance(GracePeriod.class).get();
    }
}
