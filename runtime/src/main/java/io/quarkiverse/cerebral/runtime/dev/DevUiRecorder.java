package io.quarkiverse.cerebral.runtime.dev;

import io.quarkus.runtime.annotations.Recorder;
import java.util.Map;
import java.util.function.Supplier;

@Recorder
public class DevUiRecorder {

    public Supplier<Declarations> declarations(Map<String, Integer> lines, Map<String, String> providers) {
        return () -> new Declarations(lines, providers);
    }
}
