package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.routing.AddressBar;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import org.jspecify.annotations.Nullable;

/** The address bar of a plain HTTP request. It cannot move; an explicit navigation is noted, to become a redirect. */
final class RequestAddressBar implements AddressBar {

    private final RoutingContext http;
    private final PathPrefix mounts;
    private final AccessControl access;
    private final Routing routing;
    private final String mount;
    private volatile @Nullable String location;
    private @Nullable String url;

    RequestAddressBar(RoutingContext http, PathPrefix mounts, AccessControl access, Routing routing) {
        this.routing = routing;
        this.http = http;
        this.mounts = mounts;
        this.access = access;
        this.mount = mounts.of(http.request());
    }

    /** Where the last explicit navigation leads, ready for a header; null if there was none. */
    @Nullable
    String location() {
        return location;
    }

    @Override
    public String origin() {
        return CrossSiteCheck.originOf(http.request());
    }

    @Override
    public String mount() {
        return mount;
    }

    /** For a posted signal it is the page that posted it, since that is what the visitor's browser shows. */
    @Override
    public String url() {
        String known = url;
        if (known == null) {
            String path = mounts.ownPath(http);
            known = path.startsWith(PathPrefix.SIGNALS)
                    ? referringPage()
                    : mount + new Url(path, PathPrefix.queryOf(http.request()), null);
            url = known;
        }
        return known;
    }

    private String referringPage() {
        HttpServerRequest request = http.request();
        String referer = request.getHeader(HttpHeaders.REFERER);
        int authority = referer == null ? -1 : referer.indexOf("://");
        int path = referer == null || authority < 0 ? -1 : referer.indexOf('/', authority + 3);
        if (referer == null || path < 0) {
            return routing.home(mount);
        }
        boolean ours = "same-origin".equals(request.getHeader("Sec-Fetch-Site"))
                || CrossSiteCheck.isSame(referer.substring(0, path), origin());
        // Two leading slashes would name another site.
        return ours
                ? PercentEncoding.URL.encode(referer.substring(path)).replaceFirst("^/+", "/")
                : routing.home(mount);
    }

    @Override
    public void push(String url) {}

    @Override
    public void replace(String url) {}

    @Override
    public boolean isLive() {
        return false;
    }

    @Override
    public void redirect(String url) {
        location = PercentEncoding.URL.encode(url);
    }

    @Override
    public void leave(String url) {
        location = url;
    }

    @Override
    public Uni<Void> authorize(RouteMatch target) {
        return access.navigate(http, target);
    }
}
