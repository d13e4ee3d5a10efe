package io.quarkiverse.cerebral.runtime.dev.catalogue;

import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where things stand in the application's sources, as the build found it.
 *
 * @param lines the first line of each method of a module, by {@code class#method}; for a handler also by
 *     {@code class#catch error}
 * @param providers the class of each provider bean, by its name
 */
public record SourceLocations(Map<String, Integer> lines, Map<String, String> providers) {

    /** The member that stands for the handler of an error, by the error's class name. */
    public static String handlerOf(String error) {
        return "catch " + error;
    }

    JsonFields locate(String className, @Nullable String member) {
        return JsonFields.of("className", className).and("line", lines.get(className + "#" + member));
    }
}
