package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.props.PropsLimits;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;

/**
 * The router's settings; see {@code RouterConfig}.
 *
 * @param mount the mount of an app that has no address bar
 * @param baseUrl empty when there is none
 */
public record RouterOptions(
        UrlFormat format,
        String mount,
        String baseUrl,
        boolean onlyHash,
        boolean allowEscape,
        boolean preventAutostart) {

    /** Those of an application without configuration. */
    public static final RouterOptions DEFAULTS =
            new RouterOptions(UrlFormat.plain(PropsLimits.DEFAULTS.maxDepth()), "", "", false, true, false);
}
