package io.quarkiverse.cerebral.runtime.boot;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.types.GeneratedRecords;
import io.quarkiverse.cerebral.runtime.types.PrebuiltTypes;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.RuntimeValue;
import io.quarkus.runtime.annotations.Recorder;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Hands what the build found to the running application, and starts the engine. */
@Recorder
public class CerebralRecorder {

    public Supplier<Modules> modules(List<ModuleModel> models) {
        Modules modules = new Modules(models);
        return () -> modules;
    }

    public Supplier<ProviderBeans> providers(Map<String, String> classNames) {
        return () -> {
            Map<String, Class<?>> types = new TreeMap<>();
            classNames.forEach((name, className) -> types.put(name, Modules.load(className)));
            return new ProviderBeans(types);
        };
    }

    public Supplier<PrebuiltTypes> prebuiltTypes(List<RuntimeValue<GeneratedRecords>> generated, boolean stockModules) {
        return () -> new PrebuiltTypes(
                generated.stream().map(RuntimeValue::getValue).toList(), new StockMapper(stockModules));
    }

    public void start() {
        Arc.container().instance(Engine.class).get();
    }
}
