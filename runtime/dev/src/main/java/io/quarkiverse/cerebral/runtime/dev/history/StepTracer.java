package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.util.regex.Pattern;

/** Tells the application's code from the extension's, and finds the line at which the application wrote a step. */
public final class StepTracer {

    private static final String API = Step.class.getPackageName();
    private static final Pattern EXTENSION =
            Pattern.compile(Pattern.quote(API) + "\\.((http|router)\\.|runtime\\.(?!dev\\.).*)?[^.]+");

    private StepTracer() {}

    /** Whether a class is of this extension's API or runtime, and not the application's. */
    public static boolean isExtension(String className) {
        return EXTENSION.matcher(className).matches();
    }

    /** Has each step that the application makes from now on remember its line. */
    public static void install(SourceLocations sources) {
        StepSpec.tracer = () -> StackWalker.getInstance()
                .walk(frames -> frames.skip(1)
                        .filter(frame -> !isExtension(frame.getClassName()))
                        .findFirst())
                .filter(frame -> sources.packages().contains(SourceLocations.packageOf(frame.getClassName())))
                .map(frame -> new StackTraceElement(frame.getClassName(), "", null, frame.getLineNumber()))
                .orElse(null);
    }
}
