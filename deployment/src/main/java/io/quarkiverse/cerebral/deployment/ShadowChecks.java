package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.Scope;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.RecordComponentInfo;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/** Finds members of modules that would hide each other. */
final class ShadowChecks {

    private final IndexView index;
    private final Consumer<MistakeBuildItem> mistakes;

    ShadowChecks(IndexView index, Consumer<MistakeBuildItem> mistakes) {
        this.index = index;
        this.mistakes = mistakes;
    }

    /** @param modules parents before their children */
    void check(List<ModuleBuildItem> modules) {
        Map<String, String> owners = new HashMap<>();
        for (ModuleBuildItem module : modules) {
            checkPlace(module, owners);
            claimState(module, owners);
            checkReactions(module);
            checkHandlers(module);
            checkMigrations(module);
        }
    }

    private void checkPlace(ModuleBuildItem module, Map<String, String> owners) {
        owners.forEach((path, owner) -> {
            if ((module.path() + ".").startsWith(path + ".")) {
                mistakes.accept(new MistakeBuildItem(
                        module.place(),
                        "The module \"" + module.path() + "\" would hide " + owner + ". Rename one of them."));
            }
        });
    }

    private void claimState(ModuleBuildItem module, Map<String, String> owners) {
        String prefix = module.path().isEmpty() ? "" : module.path() + ".";
        List<ModuleMethod> initial = withRole(module, MethodRole.INITIAL_STATE);
        initial.stream()
                .skip(1)
                .forEach(extra -> mistakes.accept(extra.mistake("The module already has the @InitialState method "
                        + initial.get(0).name() + "(). Keep one.")));
        ClassInfo schema = initial.isEmpty()
                ? null
                : index.getClassByName(initial.get(0).method().returnType().name());
        if (schema != null) {
            for (RecordComponentInfo component : schema.recordComponents()) {
                owners.put(
                        prefix + component.name(),
                        "the component \"" + component.name() + "\" of " + schema.simpleName());
            }
        }
        for (ModuleMethod computed : withRole(module, MethodRole.COMPUTED)) {
            String hidden = owners.putIfAbsent(
                    prefix + computed.name(), "the computed value " + CodePlaces.of(computed.method()));
            if (hidden != null) {
                mistakes.accept(computed.mistake("The computed value would hide " + hidden + ". Rename one of them."));
            }
        }
    }

    /** Only reactions can be overloaded and still be well-formed. */
    private void checkReactions(ModuleBuildItem module) {
        Set<String> names = new HashSet<>();
        for (ModuleMethod reaction : withRole(module, MethodRole.REACTION)) {
            if (!names.add(reaction.name())) {
                mistakes.accept(reaction.mistake("The module has two reactions of this name. Rename one of them."));
            }
        }
    }

    private void checkMigrations(ModuleBuildItem module) {
        Set<Integer> versions = new HashSet<>();
        for (ModuleMethod migration : withRole(module, MethodRole.MIGRATION)) {
            if (module.scope() == Scope.REQUEST) {
                mistakes.accept(
                        migration.mistake("Request state is never stored, so it needs no migration. Remove this one."));
            } else if (migration.version() < 1 || !versions.add(migration.version())) {
                mistakes.accept(migration.mistake("A migration needs a version of its own, from 1 up, but this one has "
                        + migration.version() + "."));
            }
        }
    }

    private void checkHandlers(ModuleBuildItem module) {
        List<ModuleMethod> handlers = withRole(module, MethodRole.CATCH);
        for (int i = 1; i < handlers.size(); i++) {
            ModuleMethod handler = handlers.get(i);
            Type error = Objects.requireNonNull(handler.namedType());
            handlers.subList(0, i).stream()
                    // A subclass may well take over what its base class handles.
                    .filter(earlier -> earlier.method()
                            .declaringClass()
                            .equals(handler.method().declaringClass()))
                    .filter(earlier -> isSubtype(
                            error.name(),
                            Objects.requireNonNull(earlier.namedType()).name()))
                    .findFirst()
                    .ifPresent(earlier -> mistakes.accept(handler.mistake("This handler never runs, because "
                            + earlier.name() + "() catches " + SignatureChecks.shown(error)
                            + " first. Declare it before that one, or remove it.")));
        }
    }

    private boolean isSubtype(@Nullable DotName type, DotName supertype) {
        if (type == null || type.equals(supertype)) {
            return type != null;
        }
        ClassInfo known = index.getClassByName(type);
        return known != null && isSubtype(known.superName(), supertype);
    }

    private static List<ModuleMethod> withRole(ModuleBuildItem module, MethodRole role) {
        return module.methods().stream().filter(method -> method.role() == role).toList();
    }
}
