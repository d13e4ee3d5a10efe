package io.quarkiverse.cerebral.deployment.web;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.deployment.CodePlaces;
import io.quarkiverse.cerebral.deployment.MistakeBuildItem;
import io.quarkiverse.cerebral.deployment.ModuleBuildItem;
import io.quarkiverse.cerebral.deployment.SignalBuildItem;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.runtime.web.SecuredMethods;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.Declaration;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/** Finds the security annotation that guards each signal. One that could not be enforced is a mistake, never ignored. */
final class SecurityAnnotations {

    private static final DotName PERMIT_ALL = DotName.createSimple("jakarta.annotation.security.PermitAll");
    private static final DotName ROLES = DotName.createSimple("jakarta.annotation.security.RolesAllowed");
    private static final DotName PERMISSIONS = DotName.createSimple("io.quarkus.security.PermissionsAllowed");
    private static final DotName POLICY = DotName.createSimple("io.quarkus.vertx.http.security.AuthorizationPolicy");
    private static final Set<DotName> STANDARD = Set.of(
            PERMIT_ALL,
            PERMISSIONS,
            POLICY,
            DotName.createSimple("io.quarkus.security.PermissionsAllowed$List"),
            DotName.createSimple("io.quarkus.security.Authenticated"),
            DotName.createSimple("jakarta.annotation.security.DenyAll"),
            ROLES);

    private final IndexView index;
    private final boolean hasSecurity;
    private final Consumer<MistakeBuildItem> mistakes;
    private final Set<Declaration> seen = new HashSet<>();
    private final Set<String> lifted = new HashSet<>();

    SecurityAnnotations(IndexView index, boolean hasSecurity, Consumer<MistakeBuildItem> mistakes) {
        this.index = index;
        this.hasSecurity = hasSecurity;
        this.mistakes = mistakes;
    }

    static boolean isStandard(AnnotationInstance annotation) {
        return STANDARD.contains(annotation.name());
    }

    /** Identifies a class or method across indexes. */
    static String key(Declaration declaration) {
        return CodePlaces.of(declaration) + declaration;
    }

    /** The keys of the classes and methods whose annotations must not intercept calls, once {@link #scan} has run. */
    Set<String> lifted() {
        return lifted;
    }

    SecuredMethods scan(List<ModuleBuildItem> modules, List<SignalBuildItem> signals) {
        List<SecuredMethods.Method> producers = new ArrayList<>();
        Map<String, SecuredMethods.Method> byModule = new HashMap<>();
        for (ModuleBuildItem module : modules) {
            if (module.isProduced()) {
                producerGuard(module.declaration().asMethod()).ifPresent(producers::add);
            } else {
                List<ClassInfo> types = hierarchy(module.declaration().asClass());
                types.forEach(this::liftFrom);
                types.stream()
                        .filter(this::isSecured)
                        .findFirst()
                        .flatMap(this::standIn)
                        .ifPresent(guard -> byModule.put(module.path(), describe(guard)));
            }
        }
        Map<String, SecuredMethods.Method> bySignal = new HashMap<>();
        for (SignalBuildItem signal : signals) {
            ownGuard(signal)
                    .map(this::describe)
                    .or(() -> Optional.ofNullable(byModule.get(signal.module().path())))
                    .ifPresent(guard -> bySignal.put(signal.name(), guard));
        }
        return hasSecurity
                ? new SecuredMethods(bySignal, byModule, producers)
                : new SecuredMethods(Map.of(), Map.of(), List.of());
    }

    private Optional<SecuredMethods.Method> producerGuard(MethodInfo producer) {
        lifted.add(key(producer));
        if (isSecured(producer)) {
            return Optional.of(describe(producer));
        }
        if (isSecured(producer.declaringClass())) {
            report(
                    producer,
                    "The security annotation of its class would refuse the call at start-up."
                            + " Put one on the method itself, where it guards the module's signals.");
        }
        return Optional.empty();
    }

    private void liftFrom(ClassInfo type) {
        lifted.add(key(type));
        for (MethodInfo method : type.methods()) {
            if (method.hasDeclaredAnnotation(Route.class)
                    && !method.hasDeclaredAnnotation(Signal.class)
                    && annotationOn(method) != null) {
                report(
                        method,
                        "A security annotation cannot guard this route. Put it on the route's signal, or on the module.");
            }
        }
        if (isSecured(type) && hasOtherSubclass(type)) {
            report(
                    type,
                    "Its security annotation is inherited both by modules and by other classes, which need it enforced"
                            + " differently. Annotate the subclasses instead.");
        }
    }

    private boolean hasOtherSubclass(ClassInfo type) {
        List<ClassInfo> family = new ArrayList<>(index.getAllKnownSubclasses(type.name()));
        family.add(type);
        return family.stream()
                .anyMatch(member -> !member.isAbstract() && !member.hasDeclaredAnnotation(CerebralModule.class));
    }

    /** The signal's method, or the nearest override of it, that has an annotation. */
    private Optional<MethodInfo> ownGuard(SignalBuildItem signal) {
        List<MethodInfo> versions = new ArrayList<>();
        for (ClassInfo type : hierarchy(signal.module().declaration().asClass())) {
            Optional.ofNullable(type.method(
                            signal.method().name(),
                            signal.method().parameterTypes().toArray(Type[]::new)))
                    .ifPresent(versions::add);
        }
        versions.add(signal.method());
        versions.forEach(version -> lifted.add(key(version)));
        return versions.stream().filter(this::isSecured).findFirst();
    }

    /** Quarkus keeps a class's check under each of its methods that has none of its own. */
    private Optional<MethodInfo> standIn(ClassInfo type) {
        List<MethodInfo> methods = type.methods().stream()
                .filter(method -> !method.name().startsWith("<"))
                .toList();
        Optional<MethodInfo> found =
                methods.stream().filter(method -> annotationOn(method) == null).findFirst();
        if (found.isEmpty() && (methods.isEmpty() || inherits(type))) {
            report(
                    type,
                    "Quarkus applies its security annotation only to methods that it declares, and none is left for it."
                            + " Override an inherited signal here.");
        }
        return found;
    }

    private boolean inherits(ClassInfo type) {
        return hierarchy(type).size() > 1
                || !type.interfaceNames().isEmpty()
                || !type.hasDeclaredAnnotation(CerebralModule.class);
    }

    private boolean isSecured(Declaration declaration) {
        AnnotationInstance annotation = annotationOn(declaration);
        if (annotation != null && seen.add(declaration)) {
            String name = "@" + annotation.name().withoutPackagePrefix();
            if (annotation.name().equals(POLICY)) {
                report(
                        declaration,
                        name + " works only on REST resources. Name the policy in an HTTP permission for the signal's"
                                + " URL instead.");
            } else if (!hasSecurity && !annotation.name().equals(PERMIT_ALL)) {
                report(declaration, name + " needs the extension io.quarkus:quarkus-security. Add it.");
            }
        }
        return annotation != null;
    }

    private @Nullable AnnotationInstance annotationOn(Declaration declaration) {
        return declaration.declaredAnnotations().stream()
                .filter(annotation -> isStandard(annotation) || standsForPermissions(annotation))
                .findFirst()
                .orElse(null);
    }

    private boolean standsForPermissions(AnnotationInstance annotation) {
        ClassInfo type = index.getClassByName(annotation.name());
        return type != null && type.declaredAnnotations().stream().anyMatch(SecurityAnnotations::isStandard);
    }

    private List<ClassInfo> hierarchy(ClassInfo module) {
        List<ClassInfo> types = new ArrayList<>();
        ClassInfo type = module;
        while (type != null && !type.name().toString().startsWith("java.")) {
            types.add(type);
            type = type.superName() == null ? null : index.getClassByName(type.superName());
        }
        return types;
    }

    private SecuredMethods.Method describe(MethodInfo method) {
        AnnotationInstance own = annotationOn(method);
        AnnotationInstance guard = own != null ? own : annotationOn(method.declaringClass());
        return new SecuredMethods.Method(
                method.declaringClass().name().toString(),
                method.name(),
                method.parameterTypes().stream()
                        .map(type -> type.name().toString())
                        .toList(),
                guard != null && guard.name().equals(ROLES)
                        ? List.of(guard.value().asStringArray())
                        : List.of());
    }

    private void report(Declaration place, String text) {
        mistakes.accept(new MistakeBuildItem(CodePlaces.of(place), text));
    }
}
