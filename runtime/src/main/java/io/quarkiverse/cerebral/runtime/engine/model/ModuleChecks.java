package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.types.Schema;
import io.quarkiverse.cerebral.runtime.types.Spelling;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the mistakes that show once modules stand together: wrong paths, unknown signals, and the wrong scope. */
public final class ModuleChecks {

    private final ModuleNode root;
    private final Set<String> mistakes = new LinkedHashSet<>();

    private ModuleChecks(ModuleNode root) {
        this.root = root;
    }

    /** ModuleChecks {@code part} and the modules below it, as they stand under {@code root}. */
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
        module.signals().values().forEach(signal -> plan(signal.plan, module.scope(), true));
        module.handlers().forEach(handler -> plan(handler.plan(), module.scope(), false));
        for (ReactionModel reaction : module.reactions()) {
            TagSpec.visit(reaction.watched(), tag -> {
                String problem = watching(tag, module);
                if (problem != null) {
                    mistakes.add(reaction.body().name() + ", watching " + tag + ": " + problem);
                }
            });
        }
    }

    private void plan(Plan plan, Scope scope, boolean isSignal) {
        for (PlanNode node : plan.nodes()) {
            if (node.spec.latest && !(isSignal && node == plan.root)) {
                add(plan, node, "latest() works only on a signal's outermost sequence. Move it there.");
            }
            for (TagSpec tag : node.spec.writes) {
                add(plan, node, writing(tag, plan.module, scope));
            }
            for (TagSpec tag : node.spec.reads) {
                add(plan, node, node.spec.writes.contains(tag) ? null : reading(tag, plan.module, scope));
            }
            for (String signal : node.spec.signals) {
                add(plan, node, root.signal(signal) == null ? unknownSignal(root, signal) : null);
            }
        }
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
        if (!path.isRoot() && root.scopeOf(path) != scope) {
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
        Schema meant = nearest == null ? Schema.ANY : root.schema().child(nearest);
        return meant.isClosed() && meant.fields().containsKey(path.get(1))
                ? "There is no module \"" + path.get(0) + "\"." + nearModule(path)
                : null;
    }

    private String nearModule(Path path) {
        return root.children().containsKey(path.get(0))
                ? ""
                : Spelling.suggestion(path.get(0), root.children().keySet());
    }

    private static Path known(TagSpec tag, Path module) {
        return tag.kind == TagSpec.Kind.MODULE_STATE ? module.concat(tag.constantPrefix()) : tag.constantPrefix();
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
