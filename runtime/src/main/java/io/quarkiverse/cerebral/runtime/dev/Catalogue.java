package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkiverse.cerebral.runtime.boot.Source;
import io.quarkiverse.cerebral.runtime.dev.Watchers.Name;
import io.quarkiverse.cerebral.runtime.dev.Watchers.Use;
import io.quarkiverse.cerebral.runtime.engine.Engine;
import io.quarkiverse.cerebral.runtime.engine.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.Provider;
import io.quarkiverse.cerebral.runtime.engine.ReactionModel;
import io.quarkiverse.cerebral.runtime.engine.SignalModel;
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

/** Answers the modules page: what is declared, whether or not it ever ran. Thread-safe. */
final class Catalogue {

    private final Engine engine;
    private final Routing routing;
    private final Modules sources;
    private final Declarations declarations;

    Catalogue(Engine engine, Modules sources, Declarations declarations) {
        this.engine = engine;
        this.routing = Routing.of(engine);
        this.sources = sources;
        this.declarations = declarations;
    }

    /** Without a root that nobody declared. */
    List<ModuleNode> modules() {
        return engine.modules().all().stream()
                .filter(module -> !module.path().isRoot() || sources.source("") != null)
                .toList();
    }

    /** The Java package in which a signal is declared; empty if that is not known. */
    String packageOf(String signal) {
        Source source = sources.signalSource(signal);
        return source == null
                ? ""
                : source.className().substring(0, Math.max(0, source.className().lastIndexOf('.')));
    }

    Fields describe() {
        Map<String, Fields> providers = new TreeMap<>();
        engine.providers()
                .forEach(provider -> providers.put(
                        provider.name(), Fields.of("name", provider.name()).and("from", "built in")));
        declarations
                .providers()
                .forEach((name, type) -> providers.put(
                        name,
                        Fields.of("name", name).and("from", "bean").and("source", declarations.locate(type, null))));
        return new Fields()
                .each("modules", modules(), this::module)
                .and("providers", List.copyOf(providers.values()))
                .each("routes", routing.routes(), Catalogue::route);
    }

    private Fields module(ModuleNode module) {
        return Fields.of("path", module.path().toString())
                .and("scope", module.scope())
                .and("source", locate(module, null))
                .each("signals", module.signals().values(), this::signal)
                .each(
                        "handlers",
                        module.handlers(),
                        handler -> Chart.of(handler)
                                .describe()
                                .and(
                                        "source",
                                        locate(
                                                module,
                                                Declarations.handlerOf(
                                                        handler.type().getName()))))
                .each("providers", module.providers(), Provider::name);
    }

    private Fields signal(SignalModel signal) {
        Class<?> props = signal.props();
        Source source = sources.signalSource(signal.name());
        return Fields.of("name", signal.name())
                .and("flow", Chart.of(signal.plan()).describe())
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
                .ifPresent(
                        "fields", props, type -> PropsForm.of(engine.schemas().ofType(type)));
    }

    /** A module that is built in code has one place, for all its members. */
    private @Nullable Fields locate(ModuleNode module, @Nullable String member) {
        Source source = sources.source(module.path().toString());
        return source == null
                ? null
                : declarations.locate(source.className(), source.methodName() == null ? member : source.methodName());
    }

    private static Fields route(RouteEntry route) {
        return Fields.of("pattern", route.pattern().toString())
                .and("signal", route.signal())
                .and("view", route.view());
    }

    /** @param url a whole address, or one as the browser sends it */
    Fields match(String url, String mount) {
        String local = url.replaceFirst("(?i)^https?://[^/?#]*", "");
        RouteMatch match;
        try {
            match = routing.match(local.startsWith("/") ? local : "/" + local, mount);
        } catch (IllegalArgumentException e) {
            throw new Refusal(String.valueOf(e.getMessage()), e);
        }
        if (match == null) {
            return new Fields();
        }
        Dict values = engine.converter().freezeObject(match.values(), "the values", null);
        return Fields.of("route", route(match.route()))
                .each(
                        "values",
                        values.keySet(),
                        name -> Previews.brief(values.find(name), Mask.NONE, Secrets.REVEALED)
                                .and("name", name));
    }

    /** Computed values, reactions and views: first those that are declared, then any other that has run. */
    List<Fields> watchers(Watchers watchers) {
        Map<Name, Use> uses = watchers.uses();
        List<Fields> rows = new ArrayList<>();
        for (ModuleNode module : engine.modules().all()) {
            module.computeds()
                    .forEach((name, computed) -> rows.add(take(
                                    uses,
                                    new Name(
                                            Watchers.Kind.COMPUTED,
                                            computed.path().toString()),
                                    List.of())
                            .and("source", locate(module, name))));
            for (ReactionModel reaction : module.reactions()) {
                String name = reaction.body().name();
                List<String> watched =
                        reaction.watched().stream().map(Object::toString).toList();
                rows.add(take(uses, new Name(Watchers.Kind.REACTION, name), watched)
                        .and("source", locate(module, name.substring(name.lastIndexOf('.') + 1))));
            }
        }
        routing.routes().stream()
                .map(RouteEntry::view)
                .filter(Objects::nonNull)
                .forEach(view -> uses.putIfAbsent(new Name(Watchers.Kind.VIEW, view), Use.NEVER));
        List.copyOf(uses.keySet()).forEach(name -> rows.add(take(uses, name, List.of())));
        rows.sort(Comparator.comparing(row -> String.valueOf(row.get("kind"))));
        return rows;
    }

    private static Fields take(Map<Name, Use> uses, Name name, List<String> declared) {
        Use use = Objects.requireNonNullElse(uses.remove(name), Use.NEVER);
        return Fields.of("kind", name.kind())
                .and("name", name.name())
                .and("runs", use.runs())
                .and("dependencies", use.dependencies().isEmpty() ? declared : use.dependencies());
    }
}
