package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.url.PatternIndex;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Routes in the order in which they are tried, found by URL or by signal. Immutable. */
final class RouteTable {

    private final List<RouteEntry> routes;
    private final PatternIndex index;
    private final Map<String, RouteEntry> bySignal = new HashMap<>();
    private final @Nullable RouteTable next;

    /** @param next the table that is asked after this one, so that adding routes to a page copies nothing */
    RouteTable(List<RouteEntry> routes, @Nullable RouteTable next) {
        this.routes = List.copyOf(routes);
        this.index = new PatternIndex(routes.stream().map(RouteEntry::pattern).toList());
        this.next = next;
        for (RouteEntry route : routes) {
            if (route.signal() != null) {
                bySignal.putIfAbsent(route.signal(), route);
            }
        }
    }

    /** Without those of the next table. */
    List<RouteEntry> routes() {
        return routes;
    }

    @Nullable
    RouteEntry routeOf(String signal) {
        RouteEntry route = bySignal.get(signal);
        return route != null || next == null ? route : next.routeOf(signal);
    }

    @Nullable
    RouteMatch match(String url, Base base, UrlFormat format) {
        Url own = base.remove(url);
        // No browser sends dot segments, and a value made of them would climb out of a folder.
        if (own == null || Url.hasDotSegment(own.path())) {
            return null;
        }
        PatternIndex.Hit hit = index.find(own.path());
        if (hit == null) {
            return next == null ? null : next.match(url, base, format);
        }
        return new RouteMatch(
                routes.get(hit.position()),
                url,
                Collections.unmodifiableMap(hit.match().values(own.query(), format)),
                base.ownPath(hit.match().canonicalPath()));
    }
}
