package io.quarkiverse.cerebral.forms;

import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.sequence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.database.ReactiveSessions;
import io.quarkus.test.junit.QuarkusTest;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** What Hibernate Reactive needs of a step's Vert.x context, in which it keeps its session. */
@QuarkusTest
class ContextSessionsTest {

    /** The build adds this for an application that has Hibernate Reactive. */
    @Singleton
    static class Present extends ReactiveSessions {}

    private static final String SESSION = "session";

    @Inject
    Cerebral cerebral;

    @Test
    void aParallelStepKeepsItsSessionToItselfAndFindsItWhenCancelled() {
        CompletableFuture<String> closed = new CompletableFuture<>();
        Step opens = async(context -> {
            Vertx.currentContext().putLocal(SESSION, "first");
            return Uni.createFrom()
                    .<Outcome>nothing()
                    .onCancellation()
                    .invoke(() -> closed.complete(Vertx.currentContext().getLocal(SESSION)));
        });
        Step fails = async(context -> Uni.createFrom()
                .failure(new IllegalStateException(
                        "found " + Vertx.currentContext().<Object>getLocal(SESSION))));

        assertThatThrownBy(() -> cerebral.run(sequence(parallel(opens, fails)), Map.of())
                        .await()
                        .atMost(Duration.ofMinutes(1)))
                .hasMessage("found null");
        assertThat(closed).succeedsWithin(Duration.ofMinutes(1)).isEqualTo("first");
    }
}
