package io.quarkiverse.cerebral.runtime.dev.catalogue;

import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkiverse.cerebral.runtime.boot.Source;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener.Name;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener.Use;
import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLine;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.model.Provider;
import io.quarkiverse.cerebral.runtime.engine.model.ReactionModel;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Describes what is declared, whether or not it ever ran, for the modules page. Thread-safe. */
public final class ModuleCatalogue {

    private final Engine engine;
    private final Routing routing;
    private final Modules sources;
    private final SourceLocations declarations;

    public ModuleCatalogue(Engine engine, Modules sources, SourceLocations declarations) {
        this.engine = engine;
        this.routing = Routing.of(engine);
        this.sources = sources;
        this.declarations = declarations;
    }

    /** Without a root that nobody declared. */
    public List<ModuleNode> modules() {
        return engine.modules().all().stream()
                .filter(module -> !module.path().isRoot() || sources.source("") != null)
                .toList();
    }

    /** The Java package in which a signal is declared; empty if that is not known. */
    public String packageOf(String signal) {
        Source source = sources.signalSource(signal);
        return source == null ? "" : SourceLocations.packageOf(source.className());
    }

    public JsonFields describe() {
        Map<String, JsonFields> providers = new TreeMap<>();
        engine.providers()
                .forEach(provider -> providers.put(
                        provider.name(), JsonFields.of("name", provider.name()).and("from", "built in")));
        declarations
                .providers()
                .forEach((name, type) -> providers.put(
                        name,
                        JsonFields.of("name", name)
                                .and("from", "bean")
                                .and("source", declarations.locate(type, null))));
        return new JsonFields()
                .each("modules", modules(), this::module)
                .and("providers", List.copyOf(providers.values()))
                .each("routes", routing.routes(), ModuleCatalogue::route);
    }

    private JsonFields module(ModuleNode module) {
        return JsonFields.of("path", module.path().toString())
                .and("scope", module.scope())
                .and("key", module.spec().key)
                .and("source", locate(module, null))
                .each("signals", module.signals().values(), this::signal)
                .each(
                        "handlers",
                        module.handlers(),
                        handler -> FlowChart.of(engine, handler)
                                .describe(declarations)
                                .and(
                                        "source",
                                        locate(
                                                module,
                                                SourceLocations.handlerOf(
                                                        handler.type().getName()))))
                .each("providers", module.providers(), Provider::name);
    }

    private JsonFields signal(SignalModel signal) {
        Class<?> props = signal.props();
        Source source = sources.signalSource(signal.name());
        return JsonFields.of("name", signal.name())
                .and("flow", FlowChart.of(engine, signal.plan()).describe(declarations))
                .and("exposed", signal.isExposed())
                .and("latest", signal.isLatest())
                .and(
                        "routes",
                        routing.routes().stream()
                                .filter(route -> signal.name().equals(route.signal()))
                                .map(route -> route.pattern().toString())
                                .toList())
                .ifPresent("source", source, found -> declarations.locate(found.className(), found.methodName()))
                .ifPresent("propsType", props, Class::getSimpleName)
                .ifPresent("fields", props, type -> PropsForm.of(engine.types().of(type)));
    }

    /** A module that is built in code has one place, for all its members. */
    private @Nullable JsonFields locate(ModuleNode module, @Nullable String member) {
        Source source = sources.source(module.path().toString());
        return source == null
                ? null
                : declarations.locate(source.className(), source.methodName() == null ? member : source.methodName());
    }

    private static JsonFields route(RouteEntry route) {
        return JsonFields.of("pattern", route.pattern().toString())
                .and("signal", route.signal())
                .and("view", route.view());
    }

    /** Tries a whole address, or one as the browser sends it. */
    public JsonFields match(String url, String mount) {
        String local = url.replaceFirst("(?i)^https?://[^/?#]*", "");
        RouteMatch match;
        try {
            match = routing.match(local.startsWith("/") ? local : "/" + local, mount);
        } catch (IllegalArgumentException e) {
            throw new DebuggerException(String.valueOf(e.getMessage()), e);
        }
        if (match == null) {
            return new JsonFields();
        }
        Dict values = engine.converter().freezeObject(match.values(), "the values", null);
        return JsonFields.of("route", route(match.route()))
                .each(
                        "values",
                        values.keySet(),
                        name -> ValuePreviews.brief(values.find(name), SecretPlaces.NONE, SecretMasker.REVEALED)
                                .and("name", name));
    }

    /** The mistakes that {@code quarkus.cerebral.strict} would refuse, each with the signal that its place begins with. */
    public List<JsonFields> warnings() {
        return engine.strictness().warnings().stream()
                .map(warning -> {
                    String signal = warning.place().replaceFirst("[,:].*", "");
                    return JsonFields.of("place", warning.place())
                            .and("problem", warning.problem())
                            .and("signal", engine.signals().containsKey(signal) ? signal : null)
                            .and("source", sourceOf(signal, warning.place()));
                })
                .toList();
    }

    /** The line of the step at a place, or else of its signal, computed value or reaction. */
    private @Nullable JsonFields sourceOf(String member, String place) {
        SignalModel signal = engine.signals().get(member);
        for (PlanNode node :
                signal == null ? List.<PlanNode>of() : signal.plan().nodes()) {
            if (signal != null
                    && node.spec().origin != null
                    && signal.plan().place(node).equals(place)) {
                return SourceLine.of(node.spec().origin).describe();
            }
        }
        Source source = sources.signalSource(member);
        if (source != null) {
            return declarations.locate(source.className(), source.methodName());
        }
        Path path = Path.parse(member);
        ModuleNode module = path.isRoot() ? null : engine.modules().find(path.parent());
        return module == null ? null : locate(module, path.last());
    }

    /** Computed values, reactions and views: first those that are declared, then any other that has run. */
    public List<JsonFields> watchers(DependencyListener watchers) {
        Map<Name, Use> uses = watchers.uses();
        List<JsonFields> rows = new ArrayList<>();
        for (ModuleNode module : engine.modules().all()) {
            module.computeds()
                    .forEach((name, computed) -> rows.add(take(
                                    uses,
                                    new Name(
                                            DependencyListener.Kind.COMPUTED,
                                            computed.path().toString()),
                                    List.of())
                            .and("source", locate(module, name))));
            for (ReactionModel reaction : module.reactions()) {
                String name = reaction.body().name();
                List<String> watched =
                        reaction.watched().stream().map(Object::toString).toList();
                rows.add(take(uses, new Name(DependencyListener.Kind.REACTION, name), watched)
                        .and("source", locate(module, name.substring(name.lastIndexOf('.') + 1))));
            }
        }
        routing.routes().stream()
                .map(RouteEntry::view)
                .filter(Objects::nonNull)
                .forEach(view -> uses.putIfAbsent(new Name(DependencyListener.Kind.VIEW, view), Use.NEVER));
        List.copyOf(uses.keySet()).forEach(name -> rows.add(take(uses, name, List.of())));
        rows.sort(Comparator.comparing(row -> String.valueOf(row.get("kind"))));
        return rows;
    }

    private static JsonFields take(Map<Name, Use> uses, Name name, List<String> declared) {
        Use use = Objects.requireNonNullElse(uses.remove(name), Use.NEVER);
        return JsonFields.of("kind", name.kind())
                .and("name", name.name())
                .and("runs", use.runs())
                .and("dependencies", use.dependencies().isEmpty() ? declared : use.dependencies());
    }
}
