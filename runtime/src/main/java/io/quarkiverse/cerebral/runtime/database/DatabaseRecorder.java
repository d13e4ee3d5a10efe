package io.quarkiverse.cerebral.runtime.database;

import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import io.quarkus.arc.Arc;
import io.quarkus.runtime.annotations.Recorder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Hands the build's findings about transactions to the start-up report. */
@Recorder
public class DatabaseRecorder {

    /** Reports, for the place of each method that returns a sequence, the annotation that does nothing there. */
    public Supplier<EngineCustomizer> idleAnnotations(Map<String, String> annotations) {
        return () -> engine -> engine.check(modules -> {
            Strictness strictness = Arc.container().instance(Strictness.class).get();
            List<String> mistakes = new ArrayList<>();
            new TreeMap<>(annotations)
                    .forEach((place, annotation) -> strictness.report(
                            place,
                            "@" + annotation
                                    + " does nothing for the steps, since a method that returns a Sequence only"
                                    + " describes them, once. Put it on the method of a step, as in call(this::save).",
                            mistakes));
            return mistakes;
        });
    }
}
