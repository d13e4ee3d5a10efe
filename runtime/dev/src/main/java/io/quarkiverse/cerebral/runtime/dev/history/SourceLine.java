package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.tree.KotlinClasses;
import org.jspecify.annotations.Nullable;

/**
 * A place in the application's sources, which the Dev UI links to.
 *
 * @param line null if only the class is known
 */
public record SourceLine(String className, @Nullable Integer line) {

    public static SourceLine of(StackTraceElement frame) {
        return new SourceLine(frame.getClassName(), frame.getLineNumber());
    }

    public JsonFields describe() {
        return JsonFields.of("className", className).and("line", line).and("kotlin", isKotlin());
    }

    private boolean isKotlin() {
        try {
            return KotlinClasses.isKotlin(
                    Class.forName(className, false, Thread.currentThread().getContextClassLoader()));
        } catch (ClassNotFoundException | LinkageError e) {
            // A reload has removed it.
            return false;
        }
    }

    /** Such as {@code CartModule.java:42}. */
    @Override
    public String toString() {
        return className.replaceAll(".*\\.|\\$.*", "")
                + (isKotlin() ? ".kt" : ".java")
                + (line == null ? "" : ":" + line);
    }
}
