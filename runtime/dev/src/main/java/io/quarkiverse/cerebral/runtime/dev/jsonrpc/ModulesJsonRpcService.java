package io.quarkiverse.cerebral.runtime.dev.jsonrpc;

import static io.quarkiverse.cerebral.runtime.dev.jsonrpc.JsonRpcAnswers.answer;

import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkiverse.cerebral.runtime.dev.Debugger;
import io.quarkiverse.cerebral.runtime.dev.catalogue.ApplicationMap;
import io.quarkiverse.cerebral.runtime.dev.catalogue.DeclarationSources;
import io.quarkiverse.cerebral.runtime.dev.catalogue.DependencyTable;
import io.quarkiverse.cerebral.runtime.dev.catalogue.ModuleCatalogue;
import io.quarkiverse.cerebral.runtime.dev.catalogue.WarningTable;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.web.PathPrefix;
import io.quarkus.runtime.annotations.DevMCPEnableByDefault;
import io.quarkus.runtime.annotations.JsonRpcDescription;
import org.jspecify.annotations.Nullable;

/** Describes what the application declares: its modules, routes, dependencies and warnings, and the map of them. */
public class ModulesJsonRpcService {

    private final Debugger debugger;
    private final Engine engine;
    private final DeclarationSources sources;
    private final ModuleCatalogue catalogue;
    private final String mount;

    ModulesJsonRpcService(
            Debugger debugger, Engine engine, Modules modules, SourceLocations locations, PathPrefix mount) {
        this.debugger = debugger;
        this.engine = engine;
        this.sources = new DeclarationSources(modules, locations);
        this.catalogue = new ModuleCatalogue(engine, sources);
        this.mount = mount.root();
    }

    public String moduleCount() {
        return Integer.toString(catalogue.modules().size());
    }

    public Object catalogue() {
        return catalogue.describe();
    }

    public Object dependencies() {
        return DependencyTable.describe(engine, sources, debugger.dependencies());
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Lists the mistakes in Cerebral modules that quarkus.cerebral.strict=true would refuse, with their places")
    public Object listWarnings() {
        return WarningTable.describe(engine, sources);
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Maps a Cerebral application: which routes and controls start which signals, what state those write,"
                    + " and which computed values, reactions and views read it")
    public Object applicationMap(
            @JsonRpcDescription("A node such as cart.added or cart.lines, for all that it affects and that affects it;"
                            + " empty for the whole map")
                    @Nullable
                    String node) {
        ApplicationMap map =
                new ApplicationMap(engine, sources.locations(), debugger.dependencies(), debugger.effects());
        return answer(() -> node == null || node.isBlank() ? map.describe() : map.around(node.strip()));
    }

    public Object matchUrl(String url) {
        return answer(() -> catalogue.match(url, mount));
    }
}
