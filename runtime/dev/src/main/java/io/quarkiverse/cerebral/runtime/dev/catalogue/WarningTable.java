package io.quarkiverse.cerebral.runtime.dev.catalogue;

import io.quarkiverse.cerebral.runtime.dev.history.SourceLine;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the mistakes that {@code quarkus.cerebral.strict} would refuse, for the modules page and Dev MCP. */
public final class WarningTable {

    private WarningTable() {}

    /** Each with the signal that its place begins with. */
    public static List<JsonFields> describe(Engine engine, DeclarationSources sources) {
        return engine.strictness().warnings().stream()
                .map(warning -> {
                    String signal = warning.place().replaceFirst("[,:].*", "");
                    return JsonFields.of("place", warning.place())
                            .and("problem", warning.problem())
                            .and("signal", engine.signals().containsKey(signal) ? signal : null)
                            .and("source", sourceOf(engine, sources, signal, warning.place()));
                })
                .toList();
    }

    /** The line of the step at a place, or else of its signal, computed value or reaction. */
    private static @Nullable JsonFields sourceOf(
            Engine engine, DeclarationSources sources, String member, String place) {
        SignalModel signal = engine.signals().get(member);
        if (signal != null) {
            for (PlanNode node : signal.plan().nodes()) {
                if (node.spec().origin != null && signal.plan().place(node).equals(place)) {
                    return SourceLine.of(node.spec().origin).describe();
                }
            }
        }
        JsonFields declared = sources.ofSignal(member);
        if (declared != null) {
            return declared;
        }
        Path path = Path.parse(member);
        ModuleNode module = path.isRoot() ? null : engine.modules().find(path.parent());
        return module == null ? null : sources.ofMember(module, path.last());
    }
}
