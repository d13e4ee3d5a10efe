package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/** Makes apps that can reach their visitor's session. The bean is looked up once the engine is built. */
public interface AppFactory {

    /** An app on the session of the request's visitor; without a request, on a session that ends with the app. */
    App newApp(@Nullable RoutingContext http);
}
