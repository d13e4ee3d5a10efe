package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.boot.DeclarationFailures;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.boot.Modules;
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

    private final Modules modules;
    private final Routing routing;

    RoutingProducer(Modules modules, RouterConfig config, VertxHttpBuildTimeConfig http, PropsBinder binder) {
        int depth = binder.limits().maxDepth();
        this.modules = modules;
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
        AnnotatedRoutes.of(
                        modules.classes(),
                        (place, failure) -> mistakes.add(DeclarationFailures.describe(place, failure)))
                .forEach(engine.root()::with);
        routing.install(engine.check(compiled -> mistakes));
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
