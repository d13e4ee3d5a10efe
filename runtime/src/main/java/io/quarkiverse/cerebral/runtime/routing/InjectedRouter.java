package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The injected router. Inside an action it is that action's provider, so the debugger and mocks see its calls. */
record InjectedRouter(Supplier<Router> outside) implements Router {

    private Router router() {
        StepContext step = StepContext.current();
        return step == null ? outside.get() : step.provider(Routing.PROVIDER, Router.class);
    }

    @Override
    public String getOrigin() {
        return router().getOrigin();
    }

    @Override
    public String getUrl() {
        return router().getUrl();
    }

    @Override
    public String getPath() {
        return router().getPath();
    }

    @Override
    public @Nullable Map<String, @Nullable Object> getValues() {
        return router().getValues();
    }

    @Override
    public String getSignalUrl(String signal, Object props) {
        return router().getSignalUrl(signal, props);
    }

    @Override
    public void goTo(String url) {
        router().goTo(url);
    }

    @Override
    public void redirect(String url) {
        router().redirect(url);
    }

    @Override
    public void redirectToSignal(String signal, Object props) {
        router().redirectToSignal(signal, props);
    }

    @Override
    public void goToExternal(String url) {
        router().goToExternal(url);
    }

    @Override
    public void flash(String message) {
        router().flash(message);
    }

    @Override
    public void reload() {
        router().reload();
    }

    @Override
    public void setUrl(String url) {
        router().setUrl(url);
    }

    @Override
    public void dispatchEvent(String name, @Nullable Object detail) {
        router().dispatchEvent(name, detail);
    }

    @Override
    public void addRoutes(RouteDefinition... routes) {
        router().addRoutes(routes);
    }
}
