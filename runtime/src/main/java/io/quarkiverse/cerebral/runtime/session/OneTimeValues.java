package io.quarkiverse.cerebral.runtime.session;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Hands a short-lived value from one request to a later one, which may reach another node. */
public interface OneTimeValues {

    Uni<Void> put(String key, String value, Duration life);

    /** Removes the value. The item is null if it has expired or was taken before. */
    Uni<@Nullable String> take(String key);
}
