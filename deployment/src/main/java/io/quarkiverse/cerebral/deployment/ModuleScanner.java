package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.Scope;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.Declaration;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jspecify.annotations.Nullable;

/** Finds the modules in an index, and says what is wrong with each by itself. */
final class ModuleScanner {

    private static final Pattern PATH = Pattern.compile("([\\p{L}\\p{N}_$-]+(\\.[\\p{L}\\p{N}_$-]+)*)?");
    private static final List<DotName> SHORT_LIVED = List.of(
            DotName.createSimple("jakarta.enterprise.context.RequestScoped"),
            DotName.createSimple("jakarta.enterprise.context.SessionScoped"));

    private final IndexView index;
    private final Consumer<MistakeBuildItem> mistakes;

    ModuleScanner(IndexView index, Consumer<MistakeBuildItem> mistakes) {
        this.index = index;
        this.mistakes = mistakes;
    }

    /** The modules by path, so parents come first. Of two at one path, the second is reported and left out. */
    List<ModuleBuildItem> scan(Collection<AnnotationInstance> annotations, Predicate<AnnotationTarget> excluded) {
        Map<String, AnnotationInstance> byPath = new TreeMap<>();
        annotations.stream()
                .filter(annotation -> !excluded.test(annotation.target()))
                .sorted(Comparator.comparing(ModuleScanner::place))
                .filter(this::isWellFormed)
                .forEach(annotation -> {
                    AnnotationInstance first = byPath.putIfAbsent(path(annotation), annotation);
                    if (first != null) {
                        String what = path(annotation).isEmpty()
                                ? "The root module"
                                : "The module \"" + path(annotation) + "\"";
                        report(
                                annotation,
                                what + " is also declared by " + place(first)
                                        + ". Give one of them another name, as in @CerebralModule(\"name\").");
                    }
                });
        List<ModuleBuildItem> modules = new ArrayList<>();
        byPath.forEach((path, annotation) -> {
            Declaration declaration = annotation.target().asDeclaration();
            List<ModuleMethod> methods =
                    declaration.kind() == AnnotationTarget.Kind.CLASS ? methodsOf(declaration.asClass()) : List.of();
            modules.add(new ModuleBuildItem(path, scopeOf(annotation, byPath), declaration, methods));
        });
        return modules;
    }

    private boolean isWellFormed(AnnotationInstance annotation) {
        String problem = annotation.target().kind() == AnnotationTarget.Kind.CLASS
                ? problemOf(annotation.target().asClass())
                : problemOf(annotation.target().asMethod());
        if (problem != null) {
            report(annotation, problem);
        }
        if (!PATH.matcher(path(annotation)).matches()) {
            report(
                    annotation,
                    "\"" + path(annotation) + "\" is no place in the tree."
                            + " Join names of letters, digits, \"_\" and \"-\" with dots, as in \"admin.users\".");
            return false;
        }
        return problem == null;
    }

    private static @Nullable String problemOf(ClassInfo type) {
        boolean inner = type.nestingType() != ClassInfo.NestingType.TOP_LEVEL && !Modifier.isStatic(type.flags());
        if (type.isAbstract() || type.isInterface() || type.isEnum() || inner) {
            return "A module must be a concrete class, top-level or static. A base class needs no @CerebralModule.";
        }
        if (SHORT_LIVED.stream().anyMatch(type::hasDeclaredAnnotation)) {
            return "One instance of a module serves every visitor. Remove its CDI scope, and say who shares its state"
                    + " with @CerebralModule(scope = ...).";
        }
        return null;
    }

    private static @Nullable String problemOf(MethodInfo producer) {
        return producer.returnType().name().equals(ApiNames.DEFINITION)
                ? null
                : "A @CerebralModule method must return a ModuleDefinition, but this one returns "
                        + SignatureChecks.shown(producer.returnType()) + ".";
    }

    private Scope scopeOf(AnnotationInstance module, Map<String, AnnotationInstance> byPath) {
        String path = path(module);
        int dot = path.indexOf('.');
        String topPath = dot < 0 ? path : path.substring(0, dot);
        AnnotationInstance top = path.isEmpty() ? null : byPath.get(topPath);
        Scope shared = Objects.requireNonNullElse(
                top == null ? null : declaredScope(top.target().asDeclaration()), Scope.REQUEST);
        Scope declared = declaredScope(module.target().asDeclaration());
        if (declared != null && declared != shared) {
            report(
                    module,
                    path.isEmpty()
                            ? "The root module's scope is always REQUEST. Give this module a name, as in @CerebralModule(value = \"name\", scope = "
                                    + declared + ")."
                            : "A child shares the scope of its top-level module, and that of \"" + topPath + "\" is "
                                    + shared + ". Declare " + declared + " on \"" + topPath
                                    + "\", or move this module to the top level.");
        }
        return shared;
    }

    static @Nullable Scope declaredScope(Declaration module) {
        AnnotationValue scope = module.declaredAnnotation(ApiNames.MODULE).value("scope");
        return scope == null ? null : Scope.valueOf(scope.asEnum());
    }

    static @Nullable String declaredKey(Declaration module) {
        AnnotationValue key = module.declaredAnnotation(ApiNames.MODULE).value("key");
        return key == null || key.asString().isEmpty() ? null : key.asString();
    }

    private List<ModuleMethod> methodsOf(ClassInfo module) {
        List<ModuleMethod> methods = new ArrayList<>();
        Set<String> signatures = new HashSet<>();
        for (ClassInfo type : hierarchy(module)) {
            for (MethodInfo method : type.methodsInDeclarationOrder()) {
                List<ModuleMethod> roles = ModuleMethod.rolesOf(method);
                // An override with an annotation of its own replaces the inherited one.
                if (roles.isEmpty() || !signatures.add(method.name() + method.parameterTypes())) {
                    continue;
                }
                ModuleMethod member = roles.get(0);
                List<String> problems = roles.size() == 1
                        ? SignatureChecks.problemsOf(member, index)
                        : List.of("A method cannot be both " + member.label() + " and "
                                + roles.get(1).label() + ". Write a method for each.");
                problems.forEach(problem -> mistakes.accept(member.mistake(problem)));
                if (problems.isEmpty()) {
                    methods.add(member);
                }
            }
        }
        return methods;
    }

    /** Reports annotated methods that no module has, since nothing would ever call them. */
    void reportStrays(IndexView application) {
        Set<DotName> inModules = application.getAnnotations(ApiNames.MODULE).stream()
                .filter(annotation -> annotation.target().kind() == AnnotationTarget.Kind.CLASS)
                .flatMap(annotation -> hierarchy(annotation.target().asClass()).stream())
                .map(ClassInfo::name)
                .collect(Collectors.toSet());
        for (MethodRole role : MethodRole.values()) {
            for (AnnotationInstance annotation : application.getAnnotations(role.annotation)) {
                ClassInfo owner = annotation.target().asMethod().declaringClass();
                // A library may offer a base class that this application does not use.
                if (!inModules.contains(owner.name()) && !owner.isAbstract() && !owner.isInterface()) {
                    report(
                            annotation,
                            "@" + annotation.name().withoutPackagePrefix()
                                    + " works only in a module. Add @CerebralModule(\"name\") to " + owner.simpleName()
                                    + ".");
                }
            }
        }
    }

    /** The class, its superclasses, and then their interfaces. */
    List<ClassInfo> hierarchy(ClassInfo module) {
        List<ClassInfo> types = new ArrayList<>();
        for (ClassInfo type = module; type != null; type = supertype(type.superName())) {
            types.add(type);
        }
        for (int i = 0; i < types.size(); i++) {
            for (DotName name : types.get(i).interfaceNames()) {
                ClassInfo type = supertype(name);
                if (type != null && !types.contains(type)) {
                    types.add(type);
                }
            }
        }
        return types;
    }

    private @Nullable ClassInfo supertype(@Nullable DotName name) {
        return name == null || name.toString().startsWith("java.") ? null : index.getClassByName(name);
    }

    private static String path(AnnotationInstance module) {
        return module.value() == null ? "" : module.value().asString();
    }

    private static String place(AnnotationInstance annotation) {
        return CodePlaces.of(annotation.target().asDeclaration());
    }

    private void report(AnnotationInstance annotation, String text) {
        mistakes.accept(new MistakeBuildItem(place(annotation), text));
    }
}
