package io.quarkiverse.cerebral.runtime.boot;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.cerebral.ActionHook;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.model.DefinitionException;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.scope.QuarkusCarrier;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.PrebuiltTypes;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import io.quarkus.arc.All;
import io.quarkus.runtime.LaunchMode;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;

/** Builds the one engine of the application. */
@Singleton
public class EngineProducer {

    private boolean building;

    @Produces
    @Singleton
    Converter converter(Instance<ObjectMapper> mapper, PrebuiltTypes prebuilt) {
        Converter converter = EngineBuilder.converterFor(mapper::get).with(prebuilt);
        return LaunchMode.current() == LaunchMode.DEVELOPMENT ? converter.reloadable() : converter;
    }

    @Produces
    @Singleton
    Strictness strictness(CerebralConfig config) {
        return new Strictness(config.strict());
    }

    @Produces
    @Singleton
    Engine engine(
            Strictness strictness,
            Modules modules,
            Converter converter,
            CerebralConfig config,
            QuarkusCarrier carrier,
            Apps apps,
            @All List<ActionHook> hooks,
            @All List<EngineCustomizer> customizers) {
        if (building) {
            throw new IllegalStateException("State and signals cannot be used while the modules are being declared."
                    + " Use them in an action, or in an observer of StartupEvent.");
        }
        building = true;
        DeclarationFailures failures = new DeclarationFailures();
        try {
            ModuleDefinition root = modules.define(failures);
            hooks.forEach(root::hook);
            EngineBuilder builder = Engine.builder()
                    .root(root)
                    .converter(converter)
                    .strictness(strictness)
                    .carrier(carrier)
                    .scheduler(carrier)
                    .callerApp(apps::current)
                    .throwToConsole(config.throwToConsole())
                    .check(compiled -> failures.lines());
            customizers.forEach(customizer -> customizer.customize(builder));
            return builder.build();
        } catch (DefinitionException e) {
            throw failures.report(e.mistakes());
        } finally {
            building = false;
        }
    }

    void close(@Disposes Engine engine) {
        engine.close();
    }
}
