package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;

/** The beans that mean the caller's app. They have a normal scope so that {@code @InjectMock} can replace them. */
@Singleton
public class ScopeProducer {

    @Produces
    @ApplicationScoped
    Cerebral cerebral(Apps apps) {
        return new InjectedCerebral(apps);
    }

    @Produces
    @ApplicationScoped
    State state(Apps apps) {
        return Engine.state(apps::current);
    }

    @Produces
    @ApplicationScoped
    ActionContext actionContext() {
        return new InjectedActionContext();
    }
}
