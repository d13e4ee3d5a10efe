package io.quarkiverse.cerebral.deployment;

import io.quarkiverse.cerebral.runtime.url.UrlPattern;
import io.quarkus.builder.item.MultiBuildItem;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.MethodInfo;
import org.jspecify.annotations.Nullable;

/** A well-formed {@code @Route} method of a module. */
public final class RouteBuildItem extends MultiBuildItem {

    private final ModuleBuildItem module;
    private final MethodInfo method;
    private final UrlPattern pattern;
    private final @Nullable String signal;

    RouteBuildItem(ModuleBuildItem module, MethodInfo method, UrlPattern pattern, @Nullable String signal) {
        this.module = module;
        this.method = method;
        this.pattern = pattern;
        this.signal = signal;
    }

    public ModuleBuildItem module() {
        return module;
    }

    public MethodInfo method() {
        return method;
    }

    /** With the prefix of the module's class. */
    public UrlPattern pattern() {
        return pattern;
    }

    /** Null for a method that returns a definition, whose signal is known only at start-up. */
    public @Nullable String signal() {
        return signal;
    }

    public @Nullable String view() {
        AnnotationValue view = method.declaredAnnotation(RouteScanner.ROUTE).value("view");
        return view == null || view.asString().isEmpty() ? null : view.asString();
    }

    public boolean json() {
        AnnotationValue json = method.declaredAnnotation(RouteScanner.ROUTE).value("json");
        return json != null && json.asBoolean();
    }

    public String place() {
        return CodePlaces.of(method);
    }
}
