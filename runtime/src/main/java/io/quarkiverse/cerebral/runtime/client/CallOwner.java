package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.spec.WriteSpec;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The action, request or thread that uses the HTTP provider. It decides whose options, cookies and aborts apply.
 *
 * @param app null outside any request
 * @param step null outside an action
 */
record CallOwner(Engine engine, @Nullable App app, @Nullable StepContext step) {

    static CallOwner of(StepContext step) {
        return new CallOwner(step.app().engine(), step.app(), step);
    }

    private @Nullable ScopeInstance instance() {
        return step != null ? step.scopeInstance() : app != null ? app.request() : null;
    }

    /** The type of the place that the calling step puts its answer into; null unless the step is {@code into}. */
    @Nullable
    Type targetType() {
        WriteSpec write = step == null ? null : step.node().spec().write;
        return write == null ? null : write.target().type;
    }

    boolean isSession() {
        return step != null && step.scopeInstance().scope() == Scope.SESSION;
    }

    /** Owns the caller's requests and cookies. Callers without a request may serve anyone, so they share nothing. */
    HttpScope scope() {
        ScopeInstance instance = instance();
        return instance == null ? new HttpScope() : instance.local(HttpScope.class, HttpScope::new);
    }

    /** As {@link #scope()}, for a method that would do nothing without a lasting one. */
    HttpScope lastingScope(String method) {
        if (app == null) {
            throw new IllegalStateException("http." + method + " acts on the caller's scope, but there is no signal or"
                    + " request here. To act on the whole application, call it in a signal of an application module.");
        }
        return scope();
    }

    /**
     * The scopes whose options apply, from the widest to the caller's own.
     *
     * @param withSession false if no session has options, so that the visitor's need not be opened
     */
    List<HttpScope> inherited(boolean withSession) {
        List<HttpScope> scopes = new ArrayList<>(3);
        addTo(scopes, engine.application());
        ScopeInstance own = instance();
        if (own != null && own.scope() != Scope.APPLICATION) {
            if (withSession && app != null && own.scope() == Scope.REQUEST) {
                addTo(scopes, app.scope(Scope.SESSION));
            }
            addTo(scopes, own);
        }
        return scopes;
    }

    private static void addTo(List<HttpScope> scopes, ScopeInstance instance) {
        HttpScope found = instance.findLocal(HttpScope.class, HttpScope.class);
        if (found != null) {
            scopes.add(found);
        }
    }

    /** Starts the signal for each percentage. An unknown name fails now, and not in the middle of a transfer. */
    IntConsumer progressTo(String signal) {
        App target = app;
        if (target == null) {
            throw new IllegalArgumentException("The option onProgress names the signal " + RequestUrls.quoted(signal)
                    + ", but there is no signal or request here to start it from. Give it a function.");
        }
        try {
            target.signal(signal);
        } catch (IllegalStateException e) {
            throw new IllegalArgumentException("The option onProgress: " + e.getMessage(), e);
        }
        return percent -> (step != null ? step.cerebral() : target).send(signal, Map.of("progress", percent));
    }
}
