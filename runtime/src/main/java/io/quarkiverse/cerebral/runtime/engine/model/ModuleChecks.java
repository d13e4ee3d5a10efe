package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.ParameterizedTypes;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the mistakes that show once modules stand together: wrong paths, unknown signals, and the wrong scope. */
public final class ModuleChecks {

    private final ModuleNode root;
    private final Set<String> mistakes = new LinkedHashSet<>();

    private ModuleChecks(ModuleNode root) {
        this.root = root;
    }

    /** Checks {@code part} and the modules below it as they stand under {@code root}, and declares the props of plain signals. */
    public static List<String> of(ModuleNode root, ModuleNode part) {
        ModuleChecks checks = new ModuleChecks(root);
        part.all().forEach(checks::module);
        Set<String> providers = new HashSet<>();
        for (Provider provider : root.allProviders) {
            if (!providers.add(provider.name())) {
                checks.mistakes.add("Two modules bring a provider named \"" + provider.name() + "\". Rename one.");
            }
        }
        return List.copyOf(checks.mistakes);
    }

    private void module(ModuleNode module) {
        for (SignalModel signal : module.signals().values()) {
            declareProps(signal, module);
            plan(signal.plan, module, signal);
        }
        module.handlers().forEach(handler -> plan(handler.plan(), module, null));
        module.spec().computeds.forEach((name, function) -> {
            if (function instanceof MethodSpec method) {
                addAll(module.path().child(name), new MethodChecks(root, module, method).asComputed());
            }
        });
        module.reactions().forEach(reaction -> reaction(reaction, module));
    }

    private void declareProps(SignalModel signal, ModuleNode module) {
        MethodSpec method = signal.method();
        List<Type> props =
                method == null || signal.props() != null ? List.of() : new MethodChecks(root, module, method).props();
        if (props.size() == 1) {
            signal.declareProps(ParameterizedTypes.raw(props.get(0)));
        } else if (props.size() > 1) {
            mistakes.add(signal + ": " + method + " has several parameters that are no module's state, but a signal has"
                    + " one record of props. Join them, or name it with @Signal(props = ...).");
        }
    }

    private void reaction(ReactionModel reaction, ModuleNode module) {
        String name = reaction.body().name();
        MethodSpec method = reaction.body().plan.root.spec.method();
        if (method != null) {
            boolean watchesParameters = reaction.watched().stream().allMatch(TagSpec::isOwnState);
            addAll(name, new MethodChecks(root, module, method).asReaction(watchesParameters));
            if (watchesParameters) {
                return;
            }
        }
        TagSpec.visit(reaction.watched(), tag -> {
            String problem = unplaced(tag, module);
            problem = problem != null ? problem : watching(tag, module);
            if (problem != null) {
                mistakes.add(name + ", watching " + tag + ": " + problem);
            }
        });
    }

    /** @param signal null for a handler */
    private void plan(Plan plan, ModuleNode module, @Nullable SignalModel signal) {
        for (PlanNode node : plan.nodes()) {
            if (node.spec.latest && !(signal != null && node == plan.root)) {
                add(plan, node, "latest() works only on a signal's outermost sequence. Move it there.");
            }
            for (TagSpec tag : node.spec.reads) {
                String problem = unplaced(tag, module);
                if (problem == null) {
                    problem = node.spec.writes.contains(tag)
                            ? writing(tag, plan.module, module.scope())
                            : reading(tag, plan.module, module.scope());
                }
                add(plan, node, problem);
            }
            for (String name : node.spec.signals) {
                add(plan, node, root.signal(name) == null ? unknownSignal(root, name) : null);
            }
            MethodSpec method = node.spec.method();
            if (method != null) {
                boolean isSignal = signal != null && signal.method() != null;
                addAll(
                        isSignal ? plan.name() : plan.place(node),
                        new MethodChecks(root, module, method).asStep(node, isSignal));
            }
        }
    }

    private void addAll(Object place, List<String> problems) {
        problems.forEach(problem -> mistakes.add(place + ": " + problem));
    }

    /** Why an accessor tag leads to no module; null if it does. */
    private @Nullable String unplaced(TagSpec tag, ModuleNode module) {
        return StateLookup.mistake(tag, root, module);
    }

    private void add(Plan plan, PlanNode node, @Nullable String problem) {
        if (problem != null) {
            mistakes.add(plan.place(node) + ": " + problem);
        }
    }

    private @Nullable String watching(TagSpec tag, ModuleNode module) {
        if (tag.kind == TagSpec.Kind.PROPS) {
            return "A reaction has no props. Watch state.";
        }
        Path path = tag.isState() ? known(tag, module.path()) : Path.ROOT;
        if (module.scope() != Scope.REQUEST && !path.isRoot() && root.scopeOf(path) != module.scope()) {
            return "A reaction in the " + Spelling.of(module.scope()) + " scope watches only that scope, but " + path
                    + " is " + Spelling.of(root.scopeOf(path)) + " state. Move it to a request module.";
        }
        if (module.scope() != Scope.REQUEST && !path.isRoot() && !root.storesTogether(module.path(), path)) {
            return outsideInstance(path);
        }
        return reading(tag, module.path(), module.scope());
    }

    private @Nullable String reading(TagSpec tag, Path module, Scope scope) {
        if (!tag.isState()) {
            return null;
        }
        Path path = known(tag, module);
        if (!path.isRoot() && root.scopeOf(path).compareTo(scope) < 0) {
            return Reader.narrowerRead(scope, root.scopeOf(path), path) + nearModule(path);
        }
        return shape(tag, module);
    }

    private @Nullable String writing(TagSpec tag, Path module, Scope scope) {
        if (!tag.isState()) {
            return null;
        }
        Path path = known(tag, module);
        if (!path.isRoot() && !root.storesTogether(module, path)) {
            return foreignWrite(root, scope, path) + nearModule(path);
        }
        return root.special(path) instanceof ComputedValue computed ? computedWrite(computed) : shape(tag, module);
    }

    private @Nullable String shape(TagSpec tag, Path module) {
        List<@Nullable String> segments = new ArrayList<>(known(tag, module).segments());
        for (int i = tag.constantPrefix().size(); i < tag.segments.length && !tag.hasRawParts; i++) {
            TagSpec.Part[] parts = tag.segments[i];
            segments.add(parts.length == 1 && parts[0].tag() == null ? parts[0].text() : null);
        }
        String mistake = root.schema().mistake(segments);
        return mistake != null ? mistake : misspeltModule(known(tag, module));
    }

    /** Any other key may be a module that is added later, so only a near miss of a module with a schema counts. */
    private @Nullable String misspeltModule(Path path) {
        if (path.size() < 2 || root.spec().state != null || root.children().containsKey(path.get(0))) {
            return null;
        }
        String nearest = Spelling.nearest(path.get(0), root.children().keySet());
        DeclaredType meant = nearest == null ? DeclaredType.ANY : root.schema().child(nearest);
        return meant.isClosed() && meant.fields().containsKey(path.get(1))
                ? "There is no module \"" + path.get(0) + "\"." + nearModule(path)
                : null;
    }

    static String outsideInstance(Object watched) {
        return "An instance of a keyed module and other shared state have turns of their own, so this reaction cannot watch "
                + watched + ". Move it to a request module.";
    }

    private String nearModule(Path path) {
        return root.children().containsKey(path.get(0))
                ? ""
                : Spelling.suggestion(path.get(0), root.children().keySet());
    }

    private Path known(TagSpec tag, Path module) {
        return StateLookup.declaredPath(tag, root, Objects.requireNonNull(root.find(module)));
    }

    public static String foreignWrite(ModuleNode root, Scope writer, Path path) {
        Scope owner = root.scopeOf(path);
        if (root.isInKeyedModule(path)) {
            return "An instance of " + path.get(0) + " is written only by its own signals. Use run to start one.";
        }
        if (owner == writer) {
            return path + " lies outside the instance that this runs on. Use run to start a signal of that module.";
        }
        return path + " is " + Spelling.of(owner) + " state, which the " + Spelling.of(writer)
                + " scope cannot write. Use run to start a signal of that module.";
    }

    public static String computedWrite(ComputedValue computed) {
        return computed + " is a computed value, and cannot be written. Write what it reads.";
    }

    public static String unknownSignal(ModuleNode root, String name) {
        List<String> known = root.all().stream()
                .flatMap(module -> module.signals().values().stream())
                .map(SignalModel::name)
                .toList();
        return "There is no signal \"" + name + "\"." + Spelling.suggestion(name, known);
    }
}
