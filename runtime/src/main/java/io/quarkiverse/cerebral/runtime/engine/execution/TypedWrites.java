package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Edits;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.MethodSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.types.DeclaredType.Kind;
import io.quarkiverse.cerebral.runtime.types.DerivedProperties;
import io.quarkiverse.cerebral.runtime.types.Misfit;
import io.quarkiverse.cerebral.runtime.types.TypeFit;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Holds one write of a step to the declared type of its place, and keeps derived properties above that place fresh. */
record TypedWrites(StepContext step, DeclaredType root, Path path) {

    private Converter converter() {
        return step.converter();
    }

    /** Whether a misfit is an error and not a warning. */
    private boolean isStrict() {
        StepSpec spec = step.node.spec();
        return step.typedTarget
                || spec.body instanceof MethodSpec
                || spec.reads.stream().anyMatch(tag -> tag.typed)
                || step.app().engine.strictness().isOn();
    }

    /** What is stored of an object that is written to a place, or into the list there. */
    @Nullable
    Object completed(@Nullable Object value) {
        DeclaredType type = root.at(path);
        Object known = TypeFit.withoutUnknownKeys(value, type);
        return converter().withDerivedProperties(known != value && isStrict() ? known : value, type);
    }

    /**
     * Refuses, or warns of, a write that does not fit.
     *
     * @param splice for a write to a list, the part that is new
     */
    void check(Dict before, @Nullable Object value, Change.@Nullable Splice splice) {
        TypeFit fit = converter().fit();
        DeclaredType type = root;
        Object node = before;
        boolean underRules = false;
        for (int depth = 0; depth < path.size(); depth++) {
            if (!type.constrainsWrites()) {
                break;
            }
            String key = path.get(depth);
            type = caseWith(key, node, type.present());
            if (type.kind() == Kind.VALUE
                    || type.kind() == Kind.SEALED
                    || (Values.orNull(node) == null && type.kind() != Kind.ANY)) {
                // Only the whole of this value can be judged.
                Path whole = path.prefix(depth);
                report(fit.misfit(whole.find(Edits.set(before, path, value)), type, node), whole);
                return;
            }
            node = Values.child(node, key);
            if (node == Values.ABSENT && value != Values.ABSENT) {
                Misfit unknown = fit.misfitKey(key, type);
                if (unknown != null) {
                    String place = path.prefix(depth).isRoot()
                            ? "the state"
                            : path.prefix(depth).toString();
                    refuse("Cannot write " + Misfit.shown(value, isSecret(path) || type.holdsSecrets()) + " into "
                            + Misfit.shownPath(place) + ": " + unknown.detail());
                    return;
                }
            }
            underRules |= type.mayRefuseValues();
            type = TypeFit.declaredChild(type, key);
        }
        if (splice == null) {
            report(fit.misfit(value, type, node), path);
        } else {
            for (int i = 0; i < splice.items().size(); i++) {
                Misfit misfit = fit.misfit(splice.items().get(i), type.present().element(), null);
                report(misfit, misfit == null ? path : path.child(Integer.toString(splice.start() + i)));
            }
        }
        if (underRules) {
            // A rule may tie two components together, so it need not hold between two steps.
            boolean typed = step.typedTarget;
            step.held.draft().beforeEnd(() -> askConstructors(typed));
        }
    }

    private DeclaredType caseWith(String key, @Nullable Object node, DeclaredType type) {
        DeclaredType known = type.kind() == Kind.SEALED && node instanceof Dict
                ? converter().fit().caseOf(node, type)
                : null;
        return known != null && known.properties().containsKey(key) ? known : type;
    }

    private void askConstructors(boolean typed) {
        DeclaredType type = root;
        Object node = step.held.draft().state();
        for (int depth = 0; depth < path.size(); depth++) {
            type = caseWith(path.get(depth), node, type);
            Misfit misfit = node instanceof Dict dict ? converter().fit().refusedByConstructor(dict, type) : null;
            if (misfit != null) {
                step.typedTarget = typed;
                report(misfit, path.prefix(depth));
                return;
            }
            type = type.child(path.get(depth));
            node = Values.child(node, path.get(depth));
        }
    }

    private void report(@Nullable Misfit misfit, Path place) {
        if (misfit != null) {
            Misfit placed = misfit.below(place);
            refuse(placed.describe(isSecret(placed.path())));
        }
    }

    private boolean isSecret(Path place) {
        return root.holdsSecrets() && root.isServerOnly(place);
    }

    private void refuse(String problem) {
        if (!isStrict()) {
            step.app().engine.strictness().report(step.toString(), problem);
            return;
        }
        MisuseException error = new MisuseException(problem).at(step.toString());
        step.held.draft().breakTurn(error);
        throw error;
    }

    /** Gives the derived properties of each object above the path their new values, the innermost first. */
    void refreshDerived(BiConsumer<Path, @Nullable Object> write) {
        for (int depth = path.size() - 1; depth >= 0; depth--) {
            Path owner = path.prefix(depth);
            DeclaredType type = root.at(owner);
            if (DerivedProperties.occurIn(type)
                    && owner.find(step.held.draft().state()) instanceof Dict value
                    && (depth > 0 || step.held.scope() == Scope.REQUEST)) {
                converter()
                        .derivedProperties(value, type)
                        .forEach((key, fresh) -> write.accept(owner.child(key), fresh));
            }
        }
    }
}
