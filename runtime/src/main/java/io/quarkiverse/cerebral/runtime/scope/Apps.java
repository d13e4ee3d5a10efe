package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.scope.SessionSource;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.quarkus.arc.impl.LazyValue;
import io.quarkus.vertx.http.runtime.CurrentVertxRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Knows the caller's app: that of the running execution, else that of the CDI request context.
 *
 * <p>Modules inject this by way of {@code Cerebral} and {@code State} while the engine is being built from them, so all that
 * needs the engine is looked up on first use.
 */
@Singleton
public final class Apps {

    private final ManagedContext requestContext = Arc.container().requestContext();
    private final RequestAppHolder requestApp;
    private final CurrentVertxRequest request;
    private final LazyValue<Engine> engine;
    private final LazyValue<AppFactory> factory;
    private final LazyValue<List<AppListener>> listeners;
    private final LazyValue<App> outside;

    Apps(
            RequestAppHolder requestApp,
            CurrentVertxRequest request,
            Instance<Engine> engines,
            Instance<AppFactory> factories,
            Instance<AppListener> listeners) {
        this.requestApp = requestApp;
        this.request = request;
        this.engine = new LazyValue<>(engines::get);
        this.factory = new LazyValue<>(() -> factories.isUnsatisfied() ? http -> engine().newApp() : factories.get());
        this.listeners = new LazyValue<>(() -> listeners.stream().toList());
        this.outside = new LazyValue<>(() -> {
            App app = factory.get().newApp(null);
            app.close("there is no request here. Use @ActivateRequestContext, or keep this in an application module");
            return app;
        });
    }

    public Engine engine() {
        return engine.get();
    }

    /** The execution on whose behalf this thread works: in a step, or in what a step's {@code Uni} does after a wait. */
    public static @Nullable Run execution() {
        StepContext step = StepContext.current();
        return step != null ? step.execution() : CarriedContext.execution();
    }

    /** The caller's app. With neither execution nor request it is a closed one, which reaches only application state. */
    public App current() {
        App app = currentOrNull();
        return app != null ? app : outside.get();
    }

    /** The caller's app, made on first use and closed with the CDI request context; null with no such context. */
    public @Nullable App currentOrNull() {
        Run run = execution();
        if (run != null) {
            return run.app();
        }
        return requestContext.isActive() ? requestApp.get(() -> newApp(request.getCurrent())) : null;
    }

    /** The caller's app, if it has been made. */
    public @Nullable App find() {
        Run run = execution();
        if (run != null) {
            return run.app();
        }
        return requestContext.isActive() ? requestApp.find() : null;
    }

    /** Lets the caller's app outlive the active CDI request context. Whoever asks must close it. */
    public App keep() {
        App app = current();
        adopt(app);
        return app;
    }

    /** Makes this the app of the active CDI request context, which will not close it. */
    public void adopt(App app) {
        requestApp.borrow(app);
    }

    /** An app for the visitor of this request, or for nobody. Whoever asks must close it. */
    public App newApp(@Nullable RoutingContext http) {
        return opened(factory.get().newApp(http), http);
    }

    /** An app on this session, outside HTTP. Whoever asks must close it. */
    public App newApp(SessionSource sessions) {
        return opened(engine().newApp(sessions), null);
    }

    private App opened(App app, @Nullable RoutingContext http) {
        try {
            for (AppListener listener : listeners.get()) {
                listener.opened(app, http);
            }
            return app;
        } catch (RuntimeException e) {
            app.close();
            throw e;
        }
    }
}
