package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/** A bean that prepares each new app before anybody uses it. */
public interface AppListener {

    /** The request that the app is made for is null outside HTTP. */
    void opened(App app, @Nullable RoutingContext http);
}
