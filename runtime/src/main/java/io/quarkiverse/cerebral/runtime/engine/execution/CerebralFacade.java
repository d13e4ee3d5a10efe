package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleCompiler;
import io.quarkiverse.cerebral.runtime.engine.model.ReactionModel;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.ModuleSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.smallrye.mutiny.Uni;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** {@link Cerebral}, for whichever app and calling step a subclass names. */
public abstract class CerebralFacade implements Cerebral {

    CerebralFacade() {}

    abstract App app();

    /** The step on whose behalf signals are started. */
    @Nullable
    StepContext caller(EngineThread thread, App app) {
        StepContext step = StepContext.on(thread);
        return step != null && step.run.app == app ? step : null;
    }

    @Override
    public final Uni<Execution> run(String signal, Object props) {
        return run(app -> app.signal(signal), props);
    }

    @Override
    public final Uni<Execution> run(Sequence sequence, Object props) {
        return run(app -> SignalModel.unregistered(Specs.of(sequence)), props);
    }

    private Uni<Execution> run(Function<App, SignalModel> signal, Object props) {
        App app = app();
        StepContext caller = caller(EngineThread.current(), app);
        return new RunUni(() -> prepare(app, signal.apply(app), props, caller), false);
    }

    @Override
    public final Execution send(String signal, Object props) {
        App app = app();
        EngineThread thread = EngineThread.current();
        Run run = prepare(app, app.signal(signal), props, caller(thread, app));
        run.start(thread, null);
        return run;
    }

    /** An execution that has not started, with the props converted as {@link #send} does. */
    public final Run prepare(String signal, Object props) {
        App app = app();
        return prepare(app, app.signal(signal), props, caller(EngineThread.current(), app));
    }

    private static Run prepare(App app, SignalModel signal, Object props, @Nullable StepContext caller) {
        Dict given = app.engine.converter.freezeObject(props, "props", caller);
        return new Run(
                app,
                signal,
                app.engine.bind(signal, given, props),
                caller == null ? Trigger.CODE : Trigger.SIGNAL,
                caller);
    }

    @Override
    public final void setState(String path, @Nullable Object value) {
        App app = app();
        Path target = Path.parse(path);
        Object frozen = app.engine.converter.freeze(value, target);
        app.performNow("setState(" + path + ")", context -> ((StepContext) context).write(target, frozen));
    }

    @Override
    public final Map<String, @Nullable Object> getChanges() {
        return Collections.unmodifiableMap(app().changes(false));
    }

    @Override
    public final String getScript() {
        return ChangeLog.script(app().changes(true), null);
    }

    @Override
    public final String getScript(String nonce) {
        return ChangeLog.script(app().changes(true), nonce);
    }

    @Override
    public final void addModule(String path, ModuleDefinition module) {
        app().performNow(
                        "addModule(" + path + ")",
                        context -> Mounting.add((StepContext) context, Path.parse(path), Specs.of(module)));
    }

    @Override
    public final void removeModule(String path) {
        app().performNow(
                        "removeModule(" + path + ")",
                        context -> Mounting.remove((StepContext) context, Path.parse(path)));
    }

    @Override
    public final ReactionHandle react(String name, Step.Effect reaction, Tag<?>... watched) {
        App app = app();
        StepContext caller = caller(EngineThread.current(), app);
        // Made in an action of a request module, it means that module by moduleState, and ends with it.
        Path module =
                caller != null && caller.held == app.request ? caller.plan().module() : Path.ROOT;
        ReactionModel model = ModuleCompiler.reaction(
                new ModuleSpec.ReactionSpec(
                        name, Arrays.stream(watched).map(Specs::of).toList(), reaction),
                module,
                Scope.REQUEST);
        LiveReaction live = new LiveReaction(model, app.request, app);
        app.performSilently(name, context -> Reactions.of(app.request).add(live, app));
        return live;
    }

    @Override
    public final void setStatus(int status) {
        if (status < 200 || status > 599) {
            throw new MisuseException("A status is from 200 to 599, not " + status + ".");
        }
        app().status = status;
    }

    @Override
    public final void endSession() {
        App app = app();
        ScopeInstance turn = EngineThread.current().turn();
        StepContext asking = caller(EngineThread.current(), app);
        Runnable end = () -> {
            CompletableFuture<Void> gone = app.sessions().end();
            if (asking != null) {
                asking.run.succeedOnlyWith(gone);
            }
        };
        if (turn != null && turn.scope() == Scope.SESSION) {
            // Ending it now would cancel the very execution that asks.
            turn.draft().after(end);
        } else {
            end.run();
        }
    }
}
