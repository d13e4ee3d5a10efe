package io.quarkiverse.cerebral.runtime.dev.catalogue;

import io.quarkiverse.cerebral.runtime.dev.history.FlowChart;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Provider;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Describes what is declared, whether or not it ever ran, for the modules page. Thread-safe. */
public final class ModuleCatalogue {

    private final Engine engine;
    private final Routing routing;
    private final DeclarationSources sources;

    public ModuleCatalogue(Engine engine, DeclarationSources sources) {
        this.engine = engine;
        this.routing = Routing.of(engine);
        this.sources = sources;
    }

    /** Without a root that nobody declared. */
    public List<ModuleNode> modules() {
        return engine.modules().all().stream()
                .filter(module -> !module.path().isRoot() || sources.modules().source("") != null)
                .toList();
    }

    public JsonFields describe() {
        Map<String, JsonFields> providers = new TreeMap<>();
        engine.providers()
                .forEach(provider -> providers.put(
                        provider.name(), JsonFields.of("name", provider.name()).and("from", "built in")));
        sources.locations()
                .providers()
                .forEach((name, type) -> providers.put(
                        name,
                        JsonFields.of("name", name)
                                .and("from", "bean")
                                .and("source", sources.locations().locate(type, null))));
        return new JsonFields()
                .each("modules", modules(), this::module)
                .and("providers", List.copyOf(providers.values()))
                .each("routes", routing.routes(), ModuleCatalogue::route);
    }

    private JsonFields module(ModuleNode module) {
        return JsonFields.of("path", module.path().toString())
                .and("scope", module.scope())
                .and("key", module.spec().key)
                .and("source", sources.ofMember(module, null))
                .each("signals", module.signals().values(), this::signal)
                .each(
                        "handlers",
                        module.handlers(),
                        handler -> FlowChart.of(engine, handler)
                                .describe(sources.locations())
                                .and(
                                        "source",
                                        sources.ofMember(
                                                module,
                                                SourceLocations.handlerOf(
                                                        handler.type().getName()))))
                .each("providers", module.providers(), Provider::name);
    }

    private JsonFields signal(SignalModel signal) {
        Class<?> props = signal.props();
        return JsonFields.of("name", signal.name())
                .and("flow", FlowChart.of(engine, signal.plan()).describe(sources.locations()))
                .and("exposed", signal.isExposed())
                .and("latest", signal.isLatest())
                .and(
                        "routes",
                        routing.routes().stream()
                                .filter(route -> signal.name().equals(route.signal()))
                                .map(route -> route.pattern().toString())
                                .toList())
                .and("source", sources.ofSignal(signal.name()))
                .ifPresent("propsType", props, Class::getSimpleName)
                .ifPresent("fields", props, type -> PropsForm.of(engine.types().of(type)));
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
}
