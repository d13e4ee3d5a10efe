package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/** The bean that knows visitors. It is looked up once the engine is built. */
public interface AppFactory {

    /** An app on the session of the request's visitor; without a request, on a session that ends with the app. */
    App newApp(@Nullable RoutingContext http);
}
