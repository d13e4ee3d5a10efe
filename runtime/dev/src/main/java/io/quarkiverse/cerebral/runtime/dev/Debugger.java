package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.boot.DevUiConfig;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.state.ReloadHandover;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkus.runtime.ShutdownEvent;
import io.quarkus.runtime.StartupEvent;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.interceptor.Interceptor;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jspecify.annotations.Nullable;

/** Hooks the history into the engine of one version of the application, and hands it on to the next. */
public class Debugger implements EngineCustomizer {

    private static final int FIRST = Interceptor.Priority.PLATFORM_BEFORE;

    // A live reload replaces the application's classes, and not the extension's.
    private static @Nullable History lasting;
    private static volatile ReloadHandover.@Nullable Estate estate;

    private final History history;
    private final ScopeHistoryListener scopes;
    private final DependencyListener watchers;
    private final ReloadHandover reload;
    private volatile boolean running = true;

    Debugger(
            DevUiConfig config,
            @ConfigProperty(name = "quarkus.cerebral.store", defaultValue = "memory") String store) {
        history = history(new History.Limits(
                config.maxExecutions(),
                config.maxMutations(),
                config.historySize().asLongValue()));
        scopes = new ScopeHistoryListener(history);
        watchers = new DependencyListener(history);
        reload = new ReloadHandover(
                history, scopes, config.keepState() && store.equalsIgnoreCase("memory") ? estate : null);
    }

    private static synchronized History history(History.Limits limits) {
        History history = lasting != null ? lasting : new History(limits);
        lasting = history;
        history.restart(limits);
        return history;
    }

    private static void leave(ReloadHandover.Estate left) {
        estate = left;
    }

    @Override
    public void customize(EngineBuilder engine) {
        engine.listener(new ExecutionHistoryListener(history, scopes))
                .listener(scopes)
                .listener(watchers)
                .applicationState(reload::applicationState);
    }

    void started(@Observes @Priority(FIRST) StartupEvent event, Engine engine, Sessions sessions) {
        reload.finish(engine, sessions);
    }

    /** A start that fails leaves nothing, so the state waits for the next one. */
    void stopping(@Observes @Priority(FIRST) ShutdownEvent event, Engine engine, Sessions sessions) {
        running = false;
        leave(reload.leave(engine, sessions));
    }

    History history() {
        return history;
    }

    DependencyListener watchers() {
        return watchers;
    }

    boolean isRunning() {
        return running;
    }
}
