package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkiverse.cerebral.runtime.url.Url;
import org.jspecify.annotations.Nullable;

/**
 * Adds and removes what stands between the origin and a route's URL: the mount, the base URL and, for hash routes, the
 * {@code #}.
 */
record BaseUrl(String mount, String path, boolean onlyHash) {

    /** @param firstUrl gives the page of hash routes when there is no base URL */
    static BaseUrl of(RouterOptions options, String mount, @Nullable String firstUrl) {
        String given = PercentEncoding.URL.encode(options.baseUrl());
        String path = mount + (given.startsWith("/") ? given : "/" + given);
        if (!options.onlyHash()) {
            return new BaseUrl(mount, withoutSlash(path), false);
        }
        // Leading slashes are joined, or links would name another site.
        String page = given.isEmpty() && firstUrl != null ? Url.of(firstUrl).path() : path;
        return new BaseUrl(mount, page.replaceFirst("^[/\\\\]+", "/"), true);
    }

    /** A mount with one leading slash, so that no link can name another site, and no trailing one. */
    static String tidy(String mount) {
        return withoutSlash(("/" + mount + "/").replaceAll("/+", "/"));
    }

    String add(String routeUrl) {
        return onlyHash ? path + "#" + routeUrl : path + routeUrl;
    }

    /** The URL as routes see it, or null if it lies outside. */
    @Nullable
    Url remove(String url) {
        Url whole = Url.of(url);
        if (onlyHash) {
            String fragment = whole.fragment();
            return withoutSlash(whole.path()).equals(withoutSlash(path))
                    ? Url.of(fragment == null || fragment.isEmpty() ? "/" : fragment)
                    : null;
        }
        if (!whole.path().startsWith(path)) {
            return null;
        }
        String rest = whole.path().substring(path.length());
        return rest.isEmpty() || rest.startsWith("/")
                ? new Url(rest.isEmpty() ? "/" : rest, whole.query(), whole.fragment())
                : null;
    }

    /** A route's path as the application's permissions name it: with the base URL, and without the mount. */
    String ownPath(String routePath) {
        return (path.startsWith(mount) ? path.substring(mount.length()) : path) + (onlyHash ? "" : routePath);
    }

    private static String withoutSlash(String path) {
        return path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    }
}
