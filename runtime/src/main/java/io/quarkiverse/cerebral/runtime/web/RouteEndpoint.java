package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Answers {@code GET} and {@code HEAD} on a route. */
@Singleton
class RouteEndpoint extends Endpoint {

    private final Routing routing;
    private final Mount mounts;
    private final Access access;
    private final Carry carry;
    private final @Nullable ViewRenderer renderer;
    private final @Nullable ViewHost host;

    RouteEndpoint(
            Answers answers,
            RequestContexts contexts,
            Apps apps,
            Routing routing,
            Mount mounts,
            Access access,
            Carry carry,
            Instance<ViewRenderer> renderer,
            Instance<ViewHost> host) {
        super(answers, contexts, apps);
        this.routing = routing;
        this.mounts = mounts;
        this.access = access;
        this.carry = carry;
        this.renderer = renderer.isResolvable() ? renderer.get() : null;
        this.host = host.isResolvable() ? host.get() : null;
    }

    /**
     * False if the request is for somebody else.
     *
     * @param path below the mount
     */
    boolean serve(RoutingContext http, String path, RestPaths rest) {
        HttpServerRequest request = http.request();
        if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
            return false;
        }
        String mount = mounts.of(request);
        String query = Mount.queryOf(request);
        RouteMatch match = routing.match(query == null ? mount + path : mount + path + "?" + query, mount);
        if (match == null || rest.literalsAt(path) >= fixedLength(match.route())) {
            return false;
        }
        // Quarkus has paused the request, and a connection is not used again until it has been read.
        request.resume();
        begin(http, () -> identified(http, access.arrival(http, match), () -> start(open(http), match)));
        return true;
    }

    private int fixedLength(RouteEntry route) {
        return routing.options().baseUrl().length() + route.pattern().fixedLength();
    }

    private void start(Exchange exchange, RouteMatch match) {
        identified(exchange.http, SessionAccess.of(exchange.app).refresh(), () -> {
            Uni<@Nullable String> collected = carry.collect(exchange);
            if (collected == null) {
                arrive(exchange, match, null);
            } else {
                after(exchange.http, collected, carried -> arrive(exchange, match, carried));
            }
        });
    }

    private void arrive(Exchange exchange, RouteMatch match, @Nullable String carried) {
        Navigator navigator = Navigator.of(exchange.app);
        this.<RouteMatch>afterSignals(
                exchange.http, (done, failed) -> navigator.arrive(match, done, failed), arrived -> {
                    String location = exchange.bar.location();
                    if (carried != null && location != null) {
                        after(exchange.http, carry.leave(exchange, carried, location), left -> answers.empty(exchange));
                    } else if (Answers.needsNoBody(exchange)) {
                        answers.empty(exchange);
                    } else {
                        show(exchange, arrived);
                    }
                });
    }

    private void show(Exchange exchange, RouteMatch match) {
        RoutingContext http = exchange.http;
        RouteEntry route = match.route();
        String view = route.view();
        if (view != null && route.json()) {
            http.response().headers().add(HttpHeaders.VARY, "Accept");
        }
        if (view == null || (route.json() && Accepts.json(http))) {
            answers.json(exchange, Path.parse(route.module()));
            return;
        }
        if (renderer == null) {
            throw new IllegalStateException(ViewRenderer.needsQute(view));
        }
        String type = renderer.contentType(view);
        Uni<String> text = host != null
                        && type.equals("text/html")
                        && http.request().method().equals(HttpMethod.GET)
                ? host.render(http, exchange.app, match)
                : renderer.render(view, exchange.app);
        after(http, text, page -> answers.page(exchange, type, page));
    }
}
