package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.ModuleSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.DeclaredTypes;
import io.quarkiverse.cerebral.runtime.types.RoundTripCheck;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import io.quarkiverse.cerebral.runtime.watch.ComputedMethod;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Compiles definitions into {@link ModuleNode}s, and collects the mistakes that it meets. */
public final class ModuleCompiler {

    private static final int MAX_DEPTH = 64;

    private final Converter converter;
    private final Strictness strictness;
    private final Cerebral app;
    private final List<String> mistakes = new ArrayList<>();

    public ModuleCompiler(Converter converter, Strictness strictness, Cerebral app) {
        this.converter = converter;
        this.strictness = strictness;
        this.app = app;
    }

    /** The mistakes so far, to which the caller may add. */
    public List<String> mistakes() {
        return mistakes;
    }

    public ModuleNode compile(ModuleSpec given, Path path, Scope inherited) {
        if (path.size() > MAX_DEPTH) {
            throw new DefinitionException(
                    List.of(path.prefix(3) + ": modules nest deeper than " + MAX_DEPTH + ". Does one hold itself?"));
        }
        ModuleSpec spec = built(given, path);
        Scope scope = scopeOf(spec, path, inherited);
        Dict state = stateOf(spec, path);
        Map<String, ModuleNode> children = new LinkedHashMap<>();
        spec.modules.forEach((name, child) -> children.put(name, compile(child, path.child(name), scope)));
        checkNames(spec, path, state);
        checkKey(spec, path, scope);

        ModuleNode.Own own = new ModuleNode.Own(
                spec,
                state,
                typeOf(spec, path),
                signals(spec, path, scope),
                computeds(spec, path, scope),
                spec.reactions.stream()
                        .map(reaction -> reaction(watchingParameters(reaction, spec), path, scope))
                        .toList(),
                spec.catches.stream().map(caught -> handler(caught, path)).toList(),
                spec.providers.stream().map(ModuleCompiler::provider).toList(),
                strictness);
        return new ModuleNode(path, scope, own, children);
    }

    private DeclaredType typeOf(ModuleSpec spec, Path path) {
        DeclaredTypes types = converter.types();
        DeclaredType state = spec.keyedState != null
                ? types.of(spec.stateType())
                : types.ofState(spec.declaredStateType, spec.state);
        RoundTripCheck.check(ModuleNode.label(path), state, converter, strictness, mistakes);
        spec.signals.forEach((name, signal) -> {
            if (signal.props() != null) {
                RoundTripCheck.check(
                        path.child(name) + ", props", types.of(signal.props()), converter, strictness, mistakes);
            }
        });
        Map<String, DeclaredType> computed = new LinkedHashMap<>();
        spec.computeds
                .keySet()
                .forEach(name -> computed.put(name, types.of(spec.computedTypes.getOrDefault(name, Object.class))));
        return state.withMembers(computed, spec.serverOnly, false);
    }

    private ModuleSpec built(ModuleSpec given, Path path) {
        if (!(given.factory instanceof ModuleDefinition.Factory factory)) {
            return given;
        }
        ModuleSpec made = built(Specs.of(factory.create(path.isRoot() ? "" : path.last(), path.toString(), app)), path);
        ModuleSpec merged = new ModuleSpec();
        merged.addAll(made);
        merged.addAll(given);
        return merged;
    }

    private Scope scopeOf(ModuleSpec spec, Path path, Scope inherited) {
        if (!(spec.scope instanceof Scope chosen) || chosen == inherited) {
            return inherited;
        }
        if (path.size() == 1) {
            return chosen;
        }
        mistake(
                path,
                "only a top-level module chooses its scope, and this one's is " + inherited + ". Remove " + chosen);
        return inherited;
    }

    private Dict stateOf(ModuleSpec spec, Path path) {
        try {
            return converter.freezeObject(spec.state, "the initial state", null);
        } catch (MisuseException e) {
            mistakes.add(ModuleNode.label(path) + ": " + e.getMessage());
            return Dict.EMPTY;
        }
    }

    private void checkKey(ModuleSpec spec, Path path, Scope scope) {
        if (spec.key != null && (path.size() != 1 || scope != Scope.APPLICATION)) {
            mistake(path, "only a top-level module of the application scope can have a key");
        } else if (spec.key == null && spec.keyedState != null) {
            mistake(
                    path,
                    "its initial state takes a key, but it has none. Name one, as in @CerebralModule(key = \"id\")");
        }
    }

    private void checkNames(ModuleSpec spec, Path path, Dict state) {
        for (String name : spec.modules.keySet()) {
            if (state.containsKey(name) || spec.computeds.containsKey(name)) {
                mistake(path, "\"" + name + "\" is both a child module and a value in the state. Rename one");
            }
        }
        for (String name : spec.computeds.keySet()) {
            if (state.containsKey(name)) {
                mistake(path, "\"" + name + "\" is both a computed value and a key of the state. Rename one");
            }
        }
        for (String name : spec.exposed) {
            if (!spec.signals.containsKey(name)) {
                mistakes.add(ModuleNode.label(path) + ": there is no signal \"" + name + "\" to expose."
                        + Spelling.suggestion(name, spec.signals.keySet()));
            }
        }
        for (String name : spec.serverOnly) {
            if (!spec.computeds.containsKey(name) && state.find(name) == Values.ABSENT) {
                mistake(path, "\"" + name + "\" is marked server-only, but is no computed value or key of the state");
            }
        }
    }

    private static Map<String, SignalModel> signals(ModuleSpec spec, Path path, Scope scope) {
        Map<String, SignalModel> signals = new LinkedHashMap<>();
        spec.signals.forEach((name, signal) -> signals.put(
                name,
                new SignalModel(
                        SignalModel.Kind.SIGNAL,
                        new Plan(path.child(name).toString(), path, signal.sequence()),
                        scope,
                        spec.exposed.contains(name),
                        signal.props(),
                        signal.attachments())));
        return signals;
    }

    @SuppressWarnings("unchecked")
    private static Map<String, ComputedValue> computeds(ModuleSpec spec, Path path, Scope scope) {
        Map<String, ComputedValue> computeds = new LinkedHashMap<>();
        spec.computeds.forEach((name, function) -> computeds.put(
                name,
                new ComputedValue(
                        path,
                        name,
                        scope,
                        function instanceof MethodSpec method
                                ? new ComputedMethod(method)
                                : (Function<StateReader, ?>) function)));
        return computeds;
    }

    /** A plain method that names no paths and has no reader watches the state that it takes. */
    private static ModuleSpec.ReactionSpec watchingParameters(ModuleSpec.ReactionSpec reaction, ModuleSpec module) {
        if (!(reaction.effect() instanceof MethodSpec method)
                || !reaction.watched().isEmpty()
                || method.parameterClasses.contains(StateReader.class)
                || method.parameterClasses.contains(ActionContext.class)) {
            return reaction;
        }
        List<TagSpec> states = method.parameterClasses.stream()
                .filter(type -> type != State.class)
                .map(type -> TagSpec.whole(
                        type == module.stateClass() ? TagSpec.Kind.MODULE_STATE : TagSpec.Kind.STATE, type))
                .toList();
        return new ModuleSpec.ReactionSpec(reaction.name(), states, method);
    }

    public static ReactionModel reaction(ModuleSpec.ReactionSpec spec, Path path, Scope scope) {
        String name = path.child(spec.name()).toString();
        StepSpec.Kind kind = spec.effect() instanceof MethodSpec ? StepSpec.Kind.ACTION : StepSpec.Kind.EFFECT;
        return new ReactionModel(
                SignalModel.of(SignalModel.Kind.REACTION, name, path, scope, new StepSpec(kind, name, spec.effect())),
                spec.watched());
    }

    private static ErrorHandler handler(StepSpec.Catch caught, Path path) {
        String name =
                path.child("onError(" + caught.type().getSimpleName() + ")").toString();
        Plan plan = new Plan(name, path, caught.sequence());
        return new ErrorHandler(caught.type(), plan, plan.root);
    }

    @SuppressWarnings("unchecked")
    private static Provider provider(ModuleSpec.ProviderSpec spec) {
        return new Provider(spec.name(), spec.type(), (Function<ActionContext, ?>) spec.factory(), false);
    }

    private void mistake(Path path, String problem) {
        mistakes.add(ModuleNode.label(path) + ": " + problem + ".");
    }
}
