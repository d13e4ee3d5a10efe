package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.flow.FlowCheck;
import io.quarkiverse.cerebral.runtime.engine.model.DefinitionException;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleChecks;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleCompiler;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.scope.Draft;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.scope.TurnOwner;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.ModuleSpec;
import java.util.concurrent.CancellationException;

/** Adds and removes the modules of one app, in a turn of its request scope. */
final class Mounting {

    private Mounting() {}

    static void add(StepContext step, Path path, ModuleSpec spec) {
        App app = step.app();
        ModuleNode parent =
                path.isRoot() || path.last().isEmpty() ? null : app.modules().find(path.parent());
        if (parent == null) {
            throw new MisuseException(
                    "Cannot add a module at \"" + path + "\": it needs a name, and a parent that exists.");
        }
        if (parent.computeds().containsKey(path.last())) {
            throw new MisuseException("Cannot add a module at " + path + ": a computed value stands there.");
        }
        ModuleCompiler compiler = new ModuleCompiler(app.engine.converter, app.engine.strictness(), app);
        ModuleNode module = compiler.compile(spec, path, Scope.REQUEST);
        if (module.scope() != Scope.REQUEST || app.modules().scopeOf(path) != Scope.REQUEST) {
            throw new MisuseException(
                    "Cannot add a module at " + path + ": modules are added to the request scope only.");
        }
        ModuleNode root = app.modules().with(path, module);
        compiler.mistakes().addAll(ModuleChecks.of(root, module));
        compiler.mistakes().addAll(FlowCheck.of(root, module, app.engine.converter, app.engine.strictness()));
        if (!compiler.mistakes().isEmpty()) {
            throw new DefinitionException(compiler.mistakes());
        }
        app.engine.mountHooks.forEach(hook -> hook.mounting(app, root, path));
        retire(step, path);
        app.modules = root;
        new StepState(step).set("addModule", path, module.initialState(Scope.REQUEST));
        Draft draft = app.request.draft();
        // Its computed values are new even where its stored state is not.
        Reactions.of(app.request).written(path, step.run);
        module.allReactions().forEach(reaction -> Reactions.of(app.request).add(reaction, app));
        draft.flush(step.run);
    }

    static void remove(StepContext step, Path path) {
        App app = step.app();
        ModuleNode module = path.isRoot() ? null : app.modules().find(path);
        if (module == null) {
            throw new MisuseException("There is no module \"" + path + "\" to remove.");
        }
        if (module.scope() != Scope.REQUEST) {
            throw new MisuseException("Cannot remove " + path + ": modules are removed from the request scope only.");
        }
        ModuleNode root = app.modules().with(path, null);
        app.engine.mountHooks.forEach(hook -> hook.mounting(app, root, path));
        retire(step, path);
        app.modules = root;
        new StepState(step).set("removeModule", path, Values.ABSENT);
        app.request.draft().flush(step.run);
    }

    /** Ends what belongs to the modules at and below the path. */
    private static void retire(StepContext step, Path path) {
        ScopeInstance request = step.app().request;
        Reactions.of(request).removeBelow(path);
        request.cache().forget(path);
        for (TurnOwner owner : request.enlisted()) {
            if (owner instanceof Run run
                    && run != step.run
                    && run.model.module().startsWith(path)) {
                run.cancel(new CancellationException("It was cancelled because its module was removed."), false);
            }
        }
        if (step.run.model.module().startsWith(path)) {
            // A signal that removes its own module ends with this step.
            step.run.stopBranches();
            PlanRunner.finish(step.run, step.props());
        }
    }
}
