package io.quarkiverse.cerebral.runtime.routing;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A URL and the route that it belongs to.
 *
 * @param url as it was given to be matched
 * @param values what the URL holds, before any conversion to declared types
 * @param canonicalPath the path below the mount, with the base URL, and with its fixed text spelled as in the pattern.
 *     Matching ignores case and a trailing slash, so permissions must be checked for this path too. For hash routes it is
 *     the page's path
 */
public record RouteMatch(RouteEntry route, String url, Map<String, @Nullable Object> values, String canonicalPath) {}
