package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.model.ErrorHandler;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.KeyedStep;
import io.quarkiverse.cerebral.runtime.tree.spec.ModuleSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the mistakes in how keyed modules are declared, joined and broadcast from, at start-up. */
final class KeyedChecks {

    static final String BROADCAST_OUTSIDE =
            "broadcast works only in a keyed module, whose instance knows who has joined. Use run to start a signal of one.";

    private final ModuleNode root;
    private final List<String> keyed;
    private final List<String> mistakes = new ArrayList<>();

    private KeyedChecks(ModuleNode root) {
        this.root = root;
        this.keyed = root.children().keySet().stream()
                .filter(name -> root.isInKeyedModule(Path.of(name)))
                .toList();
    }

    static List<String> of(ModuleNode root, KeyedSettings settings) {
        KeyedChecks checks = new KeyedChecks(root);
        root.all().forEach(checks::module);
        for (String name : settings.idleTimes().keySet()) {
            if (!checks.keyed.contains(name)) {
                checks.mistakes.add(
                        "quarkus.cerebral.keyed.idle-timeout." + name + ": " + unknownModule(name, checks.keyed));
            }
        }
        return checks.mistakes;
    }

    private void module(ModuleNode module) {
        declaration(module);
        for (SignalModel signal : module.signals().values()) {
            if (signal.isExposed() && root.isInKeyedModule(module.path())) {
                mistakes.add(signal + ": a keyed module's signal cannot be exposed, or a client could choose any key."
                        + " Expose a request or session signal that decides who may enter, and uses run.");
            }
        }
        plans(module).forEach(plan -> plan(plan, module));
    }

    static Stream<Plan> plans(ModuleNode module) {
        return Stream.concat(
                module.signals().values().stream().map(SignalModel::plan),
                module.handlers().stream().map(ErrorHandler::plan));
    }

    private void declaration(ModuleNode module) {
        ModuleSpec.KeyedState loader = module.spec().keyedState;
        if (loader != null && !KeyTypes.isKey(loader.keyType())) {
            mistakes.add(
                    module + ": a key is a String, a whole number, an enum or a UUID, but the initial state takes a "
                            + loader.keyType().getSimpleName() + ".");
        }
        List<PresenceComponent> marked = PresenceComponent.in(module);
        for (PresenceComponent component : marked) {
            String problem = !module.isKeyed()
                    ? "only a keyed module can be joined. Give the module a key"
                    : component.type().rawClass() != List.class
                            ? "it is no List. Make it one"
                            : component.equals(marked.get(0))
                                    ? null
                                    : "so is \"" + marked.get(0).name() + "\". Keep one";
            if (problem != null) {
                mistakes.add(module + ": \"" + component.name() + "\" is marked @Presence, but " + problem + ".");
            }
        }
    }

    private void plan(Plan plan, ModuleNode module) {
        for (PlanNode node : plan.nodes()) {
            KeyedStep step = node.spec().keyed;
            String problem = step == null
                    ? presenceWrite(node, module)
                    : step.kind() == KeyedStep.Kind.BROADCAST ? broadcast(step, module) : membership(step, module);
            if (problem != null) {
                mistakes.add(plan.place(node) + ": " + problem);
            }
        }
    }

    private @Nullable String membership(KeyedStep step, ModuleNode module) {
        ModuleNode target = root.children().get(step.target());
        if (target == null || !target.isKeyed()) {
            return unknownModule(step.target(), keyed);
        }
        if (module.scope() == Scope.APPLICATION) {
            return "Only a request or a page joins and leaves. Move this to a request or session signal.";
        }
        return step.who() != null && PresenceComponent.in(target).isEmpty() ? noPresence(step.target()) : null;
    }

    private @Nullable String broadcast(KeyedStep step, ModuleNode module) {
        if (!root.isInKeyedModule(module.path())) {
            return BROADCAST_OUTSIDE;
        }
        SignalModel signal = root.signal(step.target());
        return signal == null || signal.scope() == Scope.REQUEST
                ? null
                : signal + " is a signal of the " + Spelling.of(signal.scope())
                        + " scope, but each page starts a broadcast for itself. Name a request signal.";
    }

    private @Nullable String presenceWrite(PlanNode node, ModuleNode module) {
        if (!module.isKeyed()) {
            return null;
        }
        for (PresenceComponent component : PresenceComponent.in(module)) {
            for (TagSpec tag : node.spec().writes) {
                if (tag.kind == TagSpec.Kind.MODULE_STATE
                        && tag.constantPrefix().startsWith(Path.of(component.name()))) {
                    return InstanceTree.presenceWrite(module.toString(), component.name());
                }
            }
        }
        return null;
    }

    static String unknownModule(String name, Collection<String> known) {
        return "There is no keyed module \"" + name + "\"." + Spelling.suggestion(name, known);
    }

    static String noPresence(String module) {
        return module + " has nowhere to list who joins. Mark a List in its state with @Presence.";
    }
}
