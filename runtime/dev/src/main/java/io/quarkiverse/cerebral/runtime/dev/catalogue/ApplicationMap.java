package io.quarkiverse.cerebral.runtime.dev.catalogue;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.state.ComputedStateView;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.TreeChildren;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.model.ReactionModel;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * The graph of what affects what: routes and controls start signals, those write state, and computed values, reactions and
 * views read it. It joins what is declared with what was seen to happen, since the code of an action cannot be read.
 */
public final class ApplicationMap {

    /** In the order of the map's columns. */
    private enum Kind {
        ROUTE,
        CONTROL,
        SIGNAL,
        STATE,
        COMPUTED,
        REACTION,
        VIEW
    }

    private record MapNode(Kind kind, String name) {
        String id() {
            return kind.name().toLowerCase(Locale.ROOT) + ":" + name;
        }
    }

    private final Engine engine;
    private final ModuleNode modules;
    private final EffectListener effects;
    private final Map<MapNode, Set<MapNode>> edges =
            new TreeMap<>(Comparator.comparing(MapNode::kind).thenComparing(MapNode::name));

    public ApplicationMap(
            Engine engine, SourceLocations sources, DependencyListener dependencies, EffectListener effects) {
        this.engine = engine;
        this.modules = engine.modules();
        this.effects = effects;
        modules.all().forEach(this::addModule);
        Routing.of(engine).routes().forEach(this::addRoute);
        sources.templates().forEach(this::addTemplate);
        addFirstReads();
        dependencies
                .uses()
                .forEach((name, use) -> use.dependencies()
                        .forEach(path ->
                                reads(new MapNode(Kind.valueOf(name.kind().name()), name.name()), Path.parse(path))));
    }

    /** The part of a path that the map shows: its module, and one key in that. The key of an instance is left out. */
    static Path stateAt(ModuleNode root, Path path) {
        List<String> keys = new ArrayList<>(path.segments());
        if (keys.size() > 1 && root.isInKeyedModule(path)) {
            keys.remove(1);
        }
        Path declared = Path.of(keys);
        int size = 0;
        while (size < declared.size() && root.find(declared.prefix(size)) != null) {
            size++;
        }
        return declared.prefix(size);
    }

    private Set<MapNode> add(MapNode node) {
        return edges.computeIfAbsent(node, unused -> new LinkedHashSet<>());
    }

    private void link(MapNode from, MapNode to) {
        add(from).add(to);
        add(to);
    }

    /** A whole module stands for each of its keys. */
    private List<MapNode> nodesAt(Path shown) {
        ModuleNode module = modules.find(shown);
        if (module == null) {
            ModuleNode owner = modules.find(shown.parent());
            boolean computed = owner != null && owner.computeds().containsKey(shown.last());
            return List.of(new MapNode(computed ? Kind.COMPUTED : Kind.STATE, shown.toString()));
        }
        Set<String> keys = new LinkedHashSet<>(module.schema().fields().keySet());
        keys.addAll(TreeChildren.keys(module.initialState(module.scope())));
        return keys.stream()
                .filter(key -> !module.computeds().containsKey(key)
                        && !module.children().containsKey(key))
                .map(key -> new MapNode(Kind.STATE, shown.child(key).toString()))
                .toList();
    }

    private void reads(MapNode reader, Path path) {
        nodesAt(stateAt(modules, path)).forEach(read -> link(read, reader));
    }

    private void addModule(ModuleNode module) {
        nodesAt(module.path()).forEach(this::add);
        module.computeds()
                .values()
                .forEach(value -> add(new MapNode(Kind.COMPUTED, value.path().toString())));
        for (SignalModel signal : module.signals().values()) {
            MapNode node = new MapNode(Kind.SIGNAL, signal.name());
            addDeclaredEffects(node, signal.plan());
            addSeenEffects(node, signal.name());
        }
        for (ReactionModel reaction : module.reactions()) {
            Plan plan = reaction.body().plan();
            MapNode node = new MapNode(Kind.REACTION, plan.name());
            reaction.watched().forEach(tag -> nodesOf(tag, plan).forEach(read -> link(read, node)));
            addDeclaredEffects(node, plan);
            addSeenEffects(node, plan.name());
        }
    }

    private List<MapNode> nodesOf(TagSpec tag, Plan plan) {
        if (!tag.isState()) {
            return List.of();
        }
        Path path = StateLookup.declaredPath(tag, modules, Objects.requireNonNull(modules.find(plan.module())));
        return nodesAt(stateAt(modules, path));
    }

    private void addDeclaredEffects(MapNode node, Plan plan) {
        add(node);
        ModuleNode module = Objects.requireNonNull(modules.find(plan.module()));
        for (PlanNode step : plan.nodes()) {
            StepSpec spec = step.spec();
            spec.writes.forEach(tag -> nodesOf(tag, plan).forEach(written -> link(node, written)));
            spec.signals.forEach(signal -> link(node, new MapNode(Kind.SIGNAL, signal)));
            if (spec.keyed != null && spec.keyed.who() != null) {
                addPresence(node, spec.keyed.target());
            }
            MethodSpec method = spec.method();
            // Which components such a method changes is known only once it has run.
            if (method != null
                    && (method.resultClass == module.spec().stateClass() || method.parameters.contains(State.class))
                    && effects.of(plan.name()).written().isEmpty()) {
                nodesAt(module.path()).forEach(written -> link(node, written));
            }
        }
    }

    private void addPresence(MapNode joiner, String joined) {
        KeyedModules keyed = KeyedModules.of(engine);
        if (keyed != null) {
            keyed.modules().stream()
                    .filter(module -> module.name().equals(joined) && module.hasPresence())
                    .forEach(module -> link(joiner, new MapNode(Kind.STATE, joined + "." + module.presenceKey())));
        }
    }

    private void addSeenEffects(MapNode node, String execution) {
        EffectListener.Effects seen = effects.of(execution);
        seen.written().stream()
                // A reload may have taken it away.
                .filter(path -> isDeclared(path))
                .forEach(path -> nodesAt(path).forEach(written -> link(node, written)));
        seen.started().stream()
                .filter(engine.signals()::containsKey)
                .forEach(signal -> link(node, new MapNode(Kind.SIGNAL, signal)));
    }

    private boolean isDeclared(Path shown) {
        ModuleNode owner = modules.find(shown.isRoot() ? shown : shown.parent());
        return owner != null
                && (shown.isRoot()
                        || modules.find(shown) != null
                        || owner.schema().mistake(List.of(shown.last())) == null);
    }

    private void addRoute(RouteEntry route) {
        MapNode node = new MapNode(Kind.ROUTE, route.pattern().toString());
        add(node);
        if (route.signal() != null) {
            link(node, new MapNode(Kind.SIGNAL, route.signal()));
        }
        addSeenEffects(node, "route " + route.pattern());
    }

    private void addTemplate(String path) {
        TemplateOutline outline = TemplateOutline.of(path);
        String view = new DependencyListener.Name(DependencyListener.Kind.VIEW, path).name();
        for (TemplateOutline.Control control : outline.controls()) {
            if (engine.signals().containsKey(control.signal())) {
                link(
                        new MapNode(Kind.CONTROL, path + ":" + control.line() + " " + control.event()),
                        new MapNode(Kind.SIGNAL, control.signal()));
            }
        }
        outline.reads().forEach(read -> reads(new MapNode(Kind.VIEW, view), Path.parse(read)));
        outline.typedReads().forEach(read -> addTypedRead(new MapNode(Kind.VIEW, view), read));
    }

    /** A method of the state may read any of it. */
    private void addTypedRead(MapNode view, TemplateOutline.TypedRead read) {
        for (ModuleNode module : modules.all()) {
            Class<?> state = module.spec().stateClass();
            if (state != null && read.type().equals(state.getCanonicalName())) {
                boolean component = module.schema().fields().containsKey(read.member());
                nodesAt(component ? module.path().child(read.member()) : module.path())
                        .forEach(node -> link(node, view));
            }
        }
    }

    /** Computes each value from the initial state, so that one that has not run yet is linked too. */
    private void addFirstReads() {
        for (Scope scope : Scope.values()) {
            ComputedStateView state =
                    new ComputedStateView(engine, null, scope, null, Map.of(), engine.initialState(scope));
            state.withComputedValues();
            state.dependencies()
                    .forEach((value, paths) ->
                            paths.forEach(path -> reads(new MapNode(Kind.COMPUTED, value.toString()), path)));
        }
    }

    /** Every node, with the ids of those that it affects directly. */
    public JsonFields describe() {
        return new JsonFields()
                .each(
                        "nodes",
                        edges.entrySet(),
                        entry -> JsonFields.of("id", entry.getKey().id())
                                .and("kind", entry.getKey().kind())
                                .and("name", entry.getKey().name())
                                .each("affects", entry.getValue(), MapNode::id));
    }

    /** All that one node affects, and all that affects it, also through others. It is named with or without its kind. */
    public JsonFields around(String name) {
        MapNode chosen = edges.keySet().stream()
                .filter(node -> node.id().equals(name) || node.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new DebuggerException("The map has nothing named \"" + name + "\"."
                        + Spelling.suggestion(
                                name, edges.keySet().stream().map(MapNode::name).toList())));
        return JsonFields.of("id", chosen.id())
                .each("affects", reachable(chosen, this::add), MapNode::id)
                .each("affectedBy", reachable(chosen, this::sourcesOf), MapNode::id);
    }

    private Collection<MapNode> sourcesOf(MapNode target) {
        return edges.keySet().stream()
                .filter(node -> add(node).contains(target))
                .toList();
    }

    private static Set<MapNode> reachable(MapNode start, Function<MapNode, Collection<MapNode>> next) {
        Set<MapNode> found = new LinkedHashSet<>();
        Deque<MapNode> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            next.apply(open.remove()).stream().filter(found::add).forEach(open::add);
        }
        found.remove(start);
        return found;
    }
}
