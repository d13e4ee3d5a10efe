package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.scope.Draft;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where things stand in the application's sources, as the build found it.
 *
 * @param lines the first line of each method of a module, or that a module refers to, by {@code class#method}; for a handler
 *     also by {@code class#catch error}
 * @param providers the class of each provider bean, by its name
 * @param packages those that hold the application's own classes
 * @param templates the paths below {@code templates/}
 */
public record SourceLocations(
        Map<String, Integer> lines, Map<String, String> providers, Set<String> packages, List<String> templates) {

    public static final SourceLocations NONE = new SourceLocations(Map.of(), Map.of(), Set.of(), List.of());

    private static final int CAUSES = 5;

    /** The member that stands for the handler of an error, by the error's class name. */
    public static String handlerOf(String error) {
        return "catch " + error;
    }

    public JsonFields locate(String className, @Nullable String member) {
        return new SourceLine(className, lines.get(className + "#" + member)).describe();
    }

    /** The application's line that threw. Null if none did, as when an operator refuses a value. */
    @Nullable
    SourceLine thrownAt(Throwable error) {
        Throwable at = error;
        for (int i = 0; at != null && i < CAUSES; i++, at = at.getCause()) {
            Optional<StackTraceElement> own = Arrays.stream(at.getStackTrace())
                    // Below the turn stands whoever happened to start it.
                    .takeWhile(frame -> !frame.getClassName().equals(Draft.class.getName()))
                    .filter(frame -> frame.getLineNumber() > 0 && packages.contains(packageOf(frame.getClassName())))
                    .findFirst();
            if (own.isPresent()) {
                return SourceLine.of(own.get());
            }
        }
        return null;
    }

    public static String packageOf(String className) {
        return className.substring(0, Math.max(0, className.lastIndexOf('.')));
    }
}
