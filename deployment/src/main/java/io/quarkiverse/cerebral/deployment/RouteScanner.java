package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.runtime.url.PatternShadowing;
import io.quarkiverse.cerebral.runtime.url.UrlPattern;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationTarget;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.Declaration;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jspecify.annotations.Nullable;

/** Finds the annotated routes, and says what is wrong with each and between them. */
final class RouteScanner {

    static final DotName ROUTE = DotName.createSimple(Route.class);
    private static final DotName DEFINITION = DotName.createSimple(RouteDefinition.class);

    private final ModuleScanner modules;
    private final Consumer<MistakeBuildItem> mistakes;

    RouteScanner(IndexView index, Consumer<MistakeBuildItem> mistakes) {
        this.modules = new ModuleScanner(index, mistakes);
        this.mistakes = mistakes;
    }

    /** The routes in the order in which they are tried. */
    List<RouteBuildItem> scan(List<ModuleBuildItem> found) {
        List<RouteBuildItem> routes = new ArrayList<>();
        found.stream().filter(module -> !module.isProduced()).forEach(module -> scan(module, routes));
        routes.sort(Comparator.comparing(RouteBuildItem::pattern, UrlPattern.SPECIFIC_FIRST)
                .thenComparing(RouteBuildItem::place));
        reportShadowed(routes);
        return routes;
    }

    private void scan(ModuleBuildItem module, List<RouteBuildItem> routes) {
        List<ClassInfo> types = modules.hierarchy(module.beanClass());
        String prefix = prefixOf(types);
        Set<String> signatures = new HashSet<>();
        for (ClassInfo type : types) {
            for (MethodInfo method : type.methodsInDeclarationOrder()) {
                AnnotationInstance route = method.declaredAnnotation(ROUTE);
                // An override with a route of its own replaces the inherited one.
                if (route == null || method.isSynthetic() || !signatures.add(method.name() + method.parameterTypes())) {
                    continue;
                }
                UrlPattern pattern = pattern(method, prefix, route.value().asString());
                boolean isSignal = method.hasDeclaredAnnotation(ApiNames.SIGNAL);
                if ((isSignal || returnsDefinition(method)) && pattern != null) {
                    String name = module.path().isEmpty() ? method.name() : module.path() + "." + method.name();
                    routes.add(new RouteBuildItem(module, method, pattern, isSignal ? name : null));
                }
            }
        }
    }

    private String prefixOf(List<ClassInfo> types) {
        for (ClassInfo type : types) {
            AnnotationInstance route = type.declaredAnnotation(ROUTE);
            if (route != null) {
                if (route.values().size() > 1) {
                    report(
                            type,
                            "On a class, @Route only gives a prefix. Move view and json to the routes of its methods.");
                }
                String prefix = route.value().asString();
                return pattern(type, "", prefix) == null ? "" : prefix.replaceFirst("/$", "");
            }
        }
        return "";
    }

    private @Nullable UrlPattern pattern(Declaration place, String prefix, String own) {
        if (!own.startsWith("/") && !(own.isEmpty() && !prefix.isEmpty())) {
            report(place, "The pattern \"" + own + "\" must start with a slash. Write \"/" + own + "\".");
            return null;
        }
        try {
            return UrlPattern.compile(prefix + own);
        } catch (IllegalArgumentException e) {
            report(place, String.valueOf(e.getMessage()));
            return null;
        }
    }

    private boolean returnsDefinition(MethodInfo method) {
        if (!method.returnType().name().equals(DEFINITION)) {
            report(method, "A @Route method must be a @Signal, or else take and return a RouteDefinition.");
        } else if (method.parametersCount() != 1
                || !method.parameterType(0).name().equals(DEFINITION)) {
            report(method, "This @Route method must take one RouteDefinition: the annotation's route, to add to.");
        } else if (Modifier.isPrivate(method.flags())) {
            report(method, "This @Route method cannot be private. Remove the modifier.");
        } else {
            return true;
        }
        return false;
    }

    private void reportShadowed(List<RouteBuildItem> routes) {
        List<UrlPattern> earlier = new ArrayList<>();
        for (RouteBuildItem route : routes) {
            List<UrlPattern> hiding = PatternShadowing.hiding(route.pattern(), earlier);
            if (hiding.isEmpty()) {
                earlier.add(route.pattern());
                continue;
            }
            String others = routes.stream()
                    .filter(other -> hiding.contains(other.pattern()))
                    .map(other -> other.pattern() + " of " + other.place())
                    .collect(Collectors.joining(" or "));
            report(
                    route.method(),
                    "No URL can reach " + route.pattern() + ": each goes to " + others
                            + " first. Change a pattern, or remove this route.");
        }
    }

    /** Reports routes that no module has, since they would never match. */
    void reportStrays(IndexView application) {
        Set<DotName> inModules = application.getAnnotations(ApiNames.MODULE).stream()
                .filter(annotation -> annotation.target().kind() == AnnotationTarget.Kind.CLASS)
                .flatMap(annotation -> modules.hierarchy(annotation.target().asClass()).stream())
                .map(ClassInfo::name)
                .collect(Collectors.toSet());
        for (AnnotationInstance route : application.getAnnotations(ROUTE)) {
            Declaration target = route.target().asDeclaration();
            boolean onClass = target.kind() == AnnotationTarget.Kind.CLASS;
            ClassInfo owner = onClass ? target.asClass() : target.asMethod().declaringClass();
            // A stray signal is reported as such, and a library may offer a base class that nobody uses.
            boolean excused =
                    target.hasDeclaredAnnotation(ApiNames.SIGNAL) || owner.isAbstract() || owner.isInterface();
            if (!inModules.contains(owner.name()) && !excused) {
                report(
                        target,
                        "@Route works only in a module. Add @CerebralModule(\"name\") to " + owner.simpleName() + ".");
            }
        }
    }

    private void report(Declaration place, String text) {
        mistakes.accept(new MistakeBuildItem(CodePlaces.of(place), text));
    }
}
