package io.quarkiverse.cerebral.deployment.modules;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import java.util.Map;
import org.eclipse.microprofile.config.inject.ConfigProperty;
// tag::producer[]

public class Counters {

    @CerebralModule(value = "statistics", scope = Scope.APPLICATION)
    ModuleDefinition statistics() {
        return counter(1);
    }

    @CerebralModule("pager")
    ModuleDefinition pager(@ConfigProperty(name = "page.size") int pageSize) {
        return counter(pageSize);
    }

    static ModuleDefinition counter(int step) {
        return ModuleDefinition.create()
                .state(Map.of("count", 0))
                .signal("counted", sequence(increment(moduleState("count"), step)));
    }
}
// end::producer[]
