package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.boot.Invoker;
import io.quarkus.runtime.RuntimeValue;
import io.quarkus.runtime.annotations.Recorder;
import java.util.List;
import java.util.function.Supplier;

/** Hands the annotated routes that the build found to the running application. */
@Recorder
public class RoutingRecorder {

    public Supplier<AnnotatedRoutes> routes(List<AnnotatedRoutes.Model> models, List<RuntimeValue<Invoker>> invokers) {
        AnnotatedRoutes routes = new AnnotatedRoutes(
                models, invokers.stream().map(RuntimeValue::getValue).toList());
        return () -> routes;
    }
}
