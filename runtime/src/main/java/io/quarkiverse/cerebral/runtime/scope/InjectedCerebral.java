package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The injected {@link Cerebral}. A signal started with no request gets an app of its own, which ends with it. */
final class InjectedCerebral implements Cerebral {

    private final Apps apps;

    InjectedCerebral(Apps apps) {
        this.apps = apps;
    }

    @Override
    public Uni<Execution> run(String signal, Object props) {
        return run(app -> app.run(signal, props));
    }

    @Override
    public Uni<Execution> run(Sequence sequence, Object props) {
        return run(app -> app.run(sequence, props));
    }

    private Uni<Execution> run(Function<App, Uni<Execution>> start) {
        App caller = apps.currentOrNull();
        if (caller != null) {
            return start.apply(caller);
        }
        return Uni.createFrom().deferred(() -> {
            App app = apps.newApp((RoutingContext) null);
            return start.apply(app).onTermination().invoke(() -> app.close());
        });
    }

    @Override
    public Execution send(String signal, Object props) {
        App caller = apps.currentOrNull();
        if (caller != null) {
            return caller.send(signal, props);
        }
        App app = apps.newApp((RoutingContext) null);
        try {
            Run run = app.prepare(signal, props);
            run.onEnd(app::close);
            run.start(null);
            return run;
        } catch (RuntimeException e) {
            app.close();
            throw e;
        }
    }

    private App request(String method) {
        App app = apps.currentOrNull();
        if (app == null) {
            throw new MisuseException("cerebral." + method + " acts on a request, and there is none here."
                    + " Outside HTTP, annotate the calling method with @ActivateRequestContext.");
        }
        return app;
    }

    @Override
    public void setState(String path, @Nullable Object value) {
        request("setState").setState(path, value);
    }

    @Override
    public Map<String, @Nullable Object> getChanges() {
        return request("getChanges").getChanges();
    }

    @Override
    public String getScript() {
        return request("getScript").getScript();
    }

    @Override
    public String getScript(String nonce) {
        return request("getScript").getScript(nonce);
    }

    @Override
    public void addModule(String path, ModuleDefinition module) {
        request("addModule").addModule(path, module);
    }

    @Override
    public void removeModule(String path) {
        request("removeModule").removeModule(path);
    }

    @Override
    public ReactionHandle react(String name, Step.Effect reaction, Tag<?>... watched) {
        return request("react").react(name, reaction, watched);
    }

    @Override
    public void setStatus(int status) {
        request("setStatus").setStatus(status);
    }

    @Override
    public void endSession() {
        request("endSession").endSession();
    }
}
