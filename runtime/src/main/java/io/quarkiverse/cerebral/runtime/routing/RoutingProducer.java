package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import io.quarkus.vertx.http.runtime.VertxHttpBuildTimeConfig;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;

/** Gives the application's engine its router. The beans need no engine, so modules can inject them. */
@Singleton
public class RoutingProducer implements EngineCustomizer {

    private final AnnotatedRoutes annotated;
    private final Routing routing;

    RoutingProducer(AnnotatedRoutes annotated, RouterConfig config, VertxHttpBuildTimeConfig http, PropsBinder binder) {
        int depth = binder.limits().maxDepth();
        this.annotated = annotated;
        this.routing = new Routing(
                new RouterOptions(
                        config.format() == RouterConfig.Format.URLON ? UrlFormat.urlon(depth) : UrlFormat.plain(depth),
                        BaseUrl.tidy(http.rootPath()),
                        config.baseUrl().orElse(""),
                        config.onlyHash(),
                        config.allowEscape(),
                        config.preventAutostart()),
                converter -> binder);
    }

    @Override
    public void customize(EngineBuilder engine) {
        List<String> mistakes = new ArrayList<>();
        annotated.define(mistakes::add).forEach(engine.root()::with);
        routing.install(engine.check(modules -> mistakes));
    }

    @Produces
    @Singleton
    Routing routing() {
        return routing;
    }

    @Produces
    @Singleton
    static Router router(Apps apps) {
        return Routing.router(apps::current);
    }
}
