package io.quarkiverse.cerebral.runtime.openapi;

import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.web.AccessControl;
import io.quarkiverse.cerebral.runtime.web.PathPrefix;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.function.Consumer;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;

/**
 * Adds the endpoints to the document at start-up, when modules that are built in code are known too. It runs before the
 * application's own filters, so that they see what it adds.
 */
@Singleton
@OpenApiFilter(
        stages = OpenApiFilter.RunStage.RUNTIME_STARTUP,
        priority = Integer.MAX_VALUE,
        documentNames = OpenApiFilter.DEFAULT_DOCUMENT_NAME)
public class EndpointsFilter implements OASFilter {

    private final Consumer<OpenAPI> addEndpoints;

    /** Quarkus also tries start-up filters during the build, and drops the application's if one cannot be made. */
    public EndpointsFilter() {
        this.addEndpoints = document -> {};
    }

    @Inject
    EndpointsFilter(
            Engine engine,
            Modules modules,
            AccessControl access,
            PathPrefix prefix,
            Instance<ConstraintSource> validator) {
        ConstraintSource constraints = validator.isResolvable() ? validator.get() : type -> Map.of();
        this.addEndpoints = document ->
                new EndpointOperations(document, engine, modules, access, constraints).addAll(prefix.root());
    }

    @Override
    public void filterOpenAPI(OpenAPI document) {
        addEndpoints.accept(document);
    }
}
