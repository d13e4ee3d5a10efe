package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Provider;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.types.Converter;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The routes of an engine and its forks, from which each app gets its {@link Navigator}. Thread-safe. */
public final class Routing {

    static final String PROVIDER = "router";

    /** Makes the provider. It also leads from an engine to its routes. */
    private record Factory(Routing routing) implements Function<ActionContext, Router> {
        @Override
        public Router apply(ActionContext context) {
            return routing.navigator(((StepContext) context).app()).router();
        }
    }

    private final RouterOptions options;
    private final BaseUrl base;
    private final Function<Converter, PropsBinder> binders;
    private volatile RouteTable table = new RouteTable(List.of());
    private volatile @Nullable PropsBinder binder;

    Routing(RouterOptions options, Function<Converter, PropsBinder> binders) {
        this.options = options;
        this.base = BaseUrl.of(options, options.mount(), null);
        this.binders = binders;
    }

    /** Gives the engine a router for the routes of its modules. They are known once it is built. */
    public static Routing install(EngineBuilder engine, RouterOptions options) {
        Routing routing = new Routing(options, PropsBinder::new);
        routing.install(engine);
        return routing;
    }

    void install(EngineBuilder engine) {
        engine.provider(new Provider(PROVIDER, Router.class, new Factory(this), false))
                .check(this::register)
                .onStart(Routing::started)
                .onMount((app, root, path) -> navigator(app).mounting(root, path));
    }

    /** The engine's routes; it must have a router. */
    public static Routing of(Engine engine) {
        Routing routing = find(engine);
        if (routing == null) {
            throw new IllegalStateException("There is no router: the provider \"router\" was replaced.");
        }
        return routing;
    }

    public static @Nullable Routing find(Engine engine) {
        List<Provider> providers = engine.providers();
        for (int i = 0; i < providers.size(); i++) {
            if (providers.get(i).factory() instanceof Factory factory) {
                return factory.routing;
            }
        }
        return null;
    }

    private List<String> register(ModuleNode modules) {
        List<DeclaredRoute> annotated = modules.spec().features.stream()
                .filter(DeclaredRoute.class::isInstance)
                .map(DeclaredRoute.class::cast)
                .toList();
        RouteCompiler compiler = new RouteCompiler(modules, new RouteTable(List.of()));
        table = new RouteTable(compiler.merge(annotated, RouteCompiler.declaredIn(modules)));
        return compiler.mistakes;
    }

    private static void started(Run run) {
        Navigator navigator = run.app().attachment(Navigator.class);
        if (navigator != null) {
            navigator.started(run);
        }
    }

    public RouterOptions options() {
        return options;
    }

    /** The URL of the route {@code /}. */
    public String home() {
        return base.add("/");
    }

    public String home(String mount) {
        return base(mount).add("/");
    }

    /** The application's routes, in the order in which they are tried. */
    public List<RouteEntry> routes() {
        return table.routes();
    }

    public @Nullable RouteEntry routeOf(String signal) {
        return table.routeOf(signal);
    }

    /** The first of the application's routes that matches a URL as the browser sees it, with the given mount. */
    public @Nullable RouteMatch match(String url, String mount) {
        return table.match(url, base(mount), options.format());
    }

    public Navigator navigator(App app) {
        Navigator known = app.attachment(Navigator.class);
        return known != null ? known : app.attached(Navigator.class, own -> new Navigator(this, own));
    }

    /** The router of the running action's app, and outside an action that of the supplied one. */
    public static Router router(Supplier<App> outside) {
        return new InjectedRouter(() -> Navigator.of(outside.get()).router());
    }

    RouteTable table() {
        return table;
    }

    BaseUrl base(String mount) {
        return mount.equals(base.mount()) ? base : BaseUrl.of(options, mount, null);
    }

    public PropsBinder binder(Engine engine) {
        PropsBinder known = binder;
        if (known == null) {
            known = binders.apply(engine.converter());
            binder = known;
        }
        return known;
    }
}
