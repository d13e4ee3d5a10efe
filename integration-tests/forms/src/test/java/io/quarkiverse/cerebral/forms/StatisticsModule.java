package io.quarkiverse.cerebral.forms;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Signal;
import io.quarkus.scheduler.Scheduled;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;

// tag::job[]
@CerebralModule(value = "statistics", scope = Scope.APPLICATION)
public class StatisticsModule {

    public record Statistics(Long articles) {}

    @Inject
    Cerebral cerebral;

    @InitialState
    Statistics initial() {
        return new Statistics(null);
    }

    @Scheduled(every = "1h")
    Uni<Void> count() {
        return cerebral.run("statistics.counted").replaceWithVoid();
    }

    @Signal
    @Transactional
    Statistics counted() {
        return new Statistics(Article.count());
    }
}
// end::job[]
