package io.quarkiverse.cerebral.runtime.dev.catalogue;

import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener.Name;
import io.quarkiverse.cerebral.runtime.dev.history.DependencyListener.Use;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.ReactionModel;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Lists what depends on state, with the paths that it has read, for the modules page. */
public final class DependencyTable {

    private DependencyTable() {}

    /** Computed values, reactions and views: first those that are declared, then any other that has run. */
    public static List<JsonFields> describe(
            Engine engine, DeclarationSources sources, DependencyListener dependencies) {
        Map<Name, Use> uses = dependencies.uses();
        List<JsonFields> rows = new ArrayList<>();
        for (ModuleNode module : engine.modules().all()) {
            module.computeds()
                    .forEach((name, computed) -> rows.add(take(
                                    uses,
                                    new Name(
                                            DependencyListener.Kind.COMPUTED,
                                            computed.path().toString()),
                                    List.of())
                            .and("source", sources.ofMember(module, name))));
            for (ReactionModel reaction : module.reactions()) {
                String name = reaction.body().name();
                List<String> watched =
                        reaction.watched().stream().map(Object::toString).toList();
                rows.add(take(uses, new Name(DependencyListener.Kind.REACTION, name), watched)
                        .and("source", sources.ofMember(module, name.substring(name.lastIndexOf('.') + 1))));
            }
        }
        Routing.of(engine).routes().stream()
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
