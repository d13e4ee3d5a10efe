package io.quarkiverse.cerebral.runtime.dev.catalogue;

import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkiverse.cerebral.runtime.boot.Source;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener.Name;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener.Use;
import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Provider;
import io.quarkiverse.cerebral.runtime.engine.model.ReactionModel;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.tree.Dict;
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
        return source == null
                ? ""
                : source.className().substring(0, Math.max(0, source.className().lastIndexOf('.')));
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
                .and("source", locate(module, null))
                .each("signals", module.signals().values(), this::signal)
                .each(
                        "handlers",
                        module.handlers(),
                        handler -> FlowChart.of(handler)
                                .describe()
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
                .and("flow", FlowChart.of(signal.plan()).describe())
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
