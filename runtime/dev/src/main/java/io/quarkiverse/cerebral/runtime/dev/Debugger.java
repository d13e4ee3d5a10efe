package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.boot.DevUiConfig;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.BreakpointInterceptor;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.Breakpoints;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.StopCommands;
import io.quarkiverse.cerebral.runtime.dev.catalogue.EffectListener;
import io.quarkiverse.cerebral.runtime.dev.catalogue.EndpointListing;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.page.PageInspector;
import io.quarkiverse.cerebral.runtime.dev.page.PageListener;
import io.quarkiverse.cerebral.runtime.dev.state.ReloadHandover;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.web.PathPrefix;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import io.quarkus.vertx.http.runtime.devmode.ResourceNotFoundData;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.interceptor.Interceptor;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Hooks the debugger into the engine of one version of the application, and hands history and breakpoints on to the next. */
public class Debugger implements EngineCustomizer {

    private static final int FIRST = Interceptor.Priority.PLATFORM_BEFORE;
    private static final Duration LONGEST_RELOAD = Duration.ofMinutes(2);

    // A live reload replaces the application's classes, and not the extension's.
    private static @Nullable History keptHistory;
    private static volatile ReloadHandover.@Nullable SavedState savedState;

    private static final Breakpoints BREAKPOINTS = new Breakpoints();
    private static final EffectListener EFFECTS = new EffectListener();

    private final History history;
    private final Duration releaseAfter;
    private final BreakpointInterceptor interceptor;
    private final ScopeHistoryListener scopes;
    private final DependencyListener dependencies;
    private final ReloadHandover reload;
    private volatile boolean running = true;

    Debugger(
            DevUiConfig config,
            SourceLocations sources,
            @ConfigProperty(name = "quarkus.cerebral.store", defaultValue = "memory") String store) {
        history = history(new History.Limits(
                config.maxExecutions(),
                config.maxMutations(),
                config.historySize().asLongValue()));
        history.sources = sources;
        EFFECTS.reloaded();
        releaseAfter = config.releaseAfter();
        interceptor = new BreakpointInterceptor(history, BREAKPOINTS);
        scopes = new ScopeHistoryListener(history);
        dependencies = new DependencyListener(history);
        reload = new ReloadHandover(
                history, scopes, config.keepState() && store.equalsIgnoreCase("memory") ? savedState : null);
    }

    private static synchronized History history(History.Limits limits) {
        History history = keptHistory != null ? keptHistory : new History(limits);
        keptHistory = history;
        history.restart(limits);
        return history;
    }

    private static void keep(ReloadHandover.SavedState saved) {
        savedState = saved;
    }

    @Override
    public void customize(EngineBuilder engine) {
        engine.listener(new ExecutionHistoryListener(history, scopes))
                .listener(scopes)
                .listener(dependencies)
                .listener(EFFECTS)
                .listener(new PageListener(history, scopes))
                .interceptor(interceptor)
                .applicationState(reload::applicationState);
    }

    void started(@Observes @Priority(FIRST) StartupEvent event, Engine engine, Sessions sessions) {
        reload.finish(engine, sessions);
        if (BREAKPOINTS.isDevUiOpen()) {
            // The request that set off the reload comes before the Dev UI is back.
            BREAKPOINTS.markDevUiOpen(releaseAfter.multipliedBy(2));
        }
    }

    void listEndpoints(
            @Observes StartupEvent event, Engine engine, Instance<ResourceNotFoundData> page, PathPrefix mount) {
        if (page.isResolvable()) {
            EndpointListing.addTo(page.get(), engine, mount.root());
        }
    }

    /** A start that fails leaves nothing, so the state waits for the next one. */
    void stopping(@Observes @Priority(FIRST) ShutdownEvent event, Engine engine, Sessions sessions) {
        running = false;
        if (BREAKPOINTS.isDevUiOpen()) {
            BREAKPOINTS.markDevUiOpen(LONGEST_RELOAD);
        }
        interceptor.close();
        keep(reload.save(engine, sessions));
    }

    public History history() {
        return history;
    }

    public DependencyListener dependencies() {
        return dependencies;
    }

    public ScopeHistoryListener scopes() {
        return scopes;
    }

    public EffectListener effects() {
        return EFFECTS;
    }

    public Breakpoints breakpoints() {
        return BREAKPOINTS;
    }

    public StopCommands stops(Engine engine) {
        return new StopCommands(history, engine, BREAKPOINTS, interceptor);
    }

    /** A page of the Dev UI is open, so breakpoints count. */
    public void markDevUiOpen() {
        if (running) {
            BREAKPOINTS.markDevUiOpen(releaseAfter);
        }
    }

    PageInspector inspector() {
        return new PageInspector(history, scopes, interceptor);
    }

    public boolean isRunning() {
        return running;
    }
}
