package io.quarkiverse.cerebral.runtime.boot;

import io.quarkus.runtime.RuntimeValue;
import io.quarkus.runtime.annotations.Recorder;
import java.util.List;
import java.util.function.Supplier;

@Recorder
public class CerebralRecorder {

    public Supplier<Modules> modules(List<ModuleModel> models, List<RuntimeValue<Invoker>> invokers) {
        Modules modules = new Modules(
                models, invokers.stream().map(RuntimeValue::getValue).toList());
        return () -> modules;
    }
}
