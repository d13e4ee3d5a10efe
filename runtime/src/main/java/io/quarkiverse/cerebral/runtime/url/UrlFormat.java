package io.quarkiverse.cerebral.runtime.url;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How values (null, booleans, numbers, strings, lists and maps) are spelled in a path and a query. */
public sealed interface UrlFormat permits PlainFormat, UrlonFormat {

    /** The format of browsers and forms. Brackets nested deeper than {@code maxDepth} are part of the name. */
    static UrlFormat plain(int maxDepth) {
        return new PlainFormat(maxDepth);
    }

    /** The format of Cerebral's router. A query that is nested deeper than {@code maxDepth} is read as plain. */
    static UrlFormat urlon(int maxDepth) {
        return new UrlonFormat(maxDepth);
    }

    /** Nests a form's decoded fields, texts or files, as those of a plain query are. */
    static Map<String, @Nullable Object> nest(List<Map.Entry<String, Object>> fields, int maxDepth) {
        return new PlainFormat(maxDepth).nest(fields);
    }

    /** Whether numbers, nulls and lists read back as such without a declared type. */
    boolean keepsTypes();

    /** Reads a query, without its {@code ?}, into a new map. It never fails. */
    Map<String, @Nullable Object> readQuery(String query);

    /**
     * Writes a query without its {@code ?}.
     *
     * @throws IllegalArgumentException for a value that is not JSON-like or is nested too deeply
     */
    String writeQuery(Map<String, ? extends @Nullable Object> values);

    /** The value of a group whose text decodes to this. */
    @Nullable
    Object readPathValue(String decoded);

    /** The encoded text of a scalar in a path, or null if the format leaves it out. */
    @Nullable
    String writePathValue(@Nullable Object value, PercentEncoding encoding);
}
