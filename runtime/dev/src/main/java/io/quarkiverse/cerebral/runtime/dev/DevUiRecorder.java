package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.dev.catalogue.SourceLocations;
import io.quarkus.runtime.annotations.Recorder;
import java.util.Map;
import java.util.function.Supplier;

/** Hands the source lines that the build found to the debugger. */
@Recorder
public class DevUiRecorder {

    public Supplier<SourceLocations> declarations(Map<String, Integer> lines, Map<String, String> providers) {
        return () -> new SourceLocations(lines, providers);
    }
}
