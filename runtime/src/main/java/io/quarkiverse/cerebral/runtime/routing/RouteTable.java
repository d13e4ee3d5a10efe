package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.url.PatternIndex;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Routes in the order in which they are tried, found by URL or by signal. Immutable. */
final class RouteTable {

    private final List<RouteEntry> routes;
    private final PatternIndex index;
    private final Map<String, RouteEntry> bySignal = new HashMap<>();
    private final @Nullable RouteTable next;

    RouteTable(List<RouteEntry> routes) {
        this(routes, null);
    }

    /** @param next the application's routes behind those of one page, so that adding to a page does not copy them */
    private RouteTable(List<RouteEntry> routes, @Nullable RouteTable next) {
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

    /** With these routes first. They replace those that were added with the same pattern. */
    RouteTable adding(List<RouteEntry> added) {
        if (added.isEmpty()) {
            return this;
        }
        if (next == null) {
            return new RouteTable(added, this);
        }
        List<RouteEntry> all = new ArrayList<>(added);
        routes.stream()
                .filter(route -> added.stream().noneMatch(route::hasPatternOf))
                .forEach(all::add);
        return new RouteTable(all, next);
    }

    RouteTable without(Predicate<RouteEntry> gone) {
        RouteTable rest = next == null ? null : next.without(gone);
        return Objects.equals(rest, next) && routes.stream().noneMatch(gone)
                ? this
                : new RouteTable(routes.stream().filter(gone.negate()).toList(), rest);
    }

    @Nullable
    RouteEntry routeOf(String signal) {
        RouteEntry route = bySignal.get(signal);
        return route != null || next == null ? route : next.routeOf(signal);
    }

    @Nullable
    RouteMatch match(String url, BaseUrl base, UrlFormat format) {
        Url own = base.remove(url);
        // No browser sends dot segments, and a value made of them would climb out of a folder.
        if (own == null || Url.hasDotSegment(own.path())) {
            return null;
        }
        PatternIndex.Hit hit = index.find(own.path());
        if (hit == null) {
            return next == null ? null : next.match(url, base, format);
        }
        return new RouteMatch(routes.get(hit.position()), url, own, hit.match(), base, format);
    }
}
