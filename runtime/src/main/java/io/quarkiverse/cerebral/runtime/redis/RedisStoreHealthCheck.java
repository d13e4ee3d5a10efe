package io.quarkiverse.cerebral.runtime.redis;

import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.cerebral.runtime.session.StateStore;
import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.health.api.HealthGroup;
import io.smallrye.health.api.Wellness;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.health.HealthCheckResponse;

/**
 * Tells SmallRye Health whether the store works on this node. It is no readiness check, since an outage of Redis would then
 * take every node out of service, with all that needs no state.
 */
@Singleton
@Wellness
@HealthGroup("cerebral")
public final class RedisStoreHealthCheck implements AsyncHealthCheck {

    private final RedisStore store;

    RedisStoreHealthCheck(StateStore store) {
        this.store = (RedisStore) store;
    }

    @Override
    public Uni<HealthCheckResponse> call() {
        return store.health()
                .map(health -> HealthCheckResponse.named("Cerebral Redis store")
                        .status(health.isUp())
                        .withData("reads", requireNonNullElse(health.reads(), "ok"))
                        .withData("writes", requireNonNullElse(health.writes(), "ok"))
                        .withData("messages", requireNonNullElse(health.messages(), "ok"))
                        .build());
    }
}
