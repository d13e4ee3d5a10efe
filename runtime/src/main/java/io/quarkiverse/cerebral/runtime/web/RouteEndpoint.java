package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkiverse.cerebral.runtime.forms.RefusedForm;
import io.quarkiverse.cerebral.runtime.props.InvalidPropsException;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.scope.RequestContexts;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Answers {@code GET} and {@code HEAD} on a route. */
@Singleton
class RouteEndpoint extends Endpoint {

    private final Routing routing;
    private final PathPrefix mounts;
    private final AccessControl access;
    private final CarriedStateStore carry;
    private final @Nullable ViewRenderer renderer;
    private final @Nullable ViewHost host;

    RouteEndpoint(
            ResponseWriter responses,
            RequestContexts contexts,
            Apps apps,
            Routing routing,
            PathPrefix mounts,
            AccessControl access,
            CarriedStateStore carry,
            Instance<ViewRenderer> renderer,
            Instance<ViewHost> host) {
        super(responses, contexts, apps);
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
        String query = PathPrefix.queryOf(request);
        RouteMatch match = routing.match(query == null ? mount + path : mount + path + "?" + query, mount);
        if (match == null || rest.comeBefore(match, path)) {
            return false;
        }
        // Quarkus has paused the request, and a connection is not used again until it has been read.
        request.resume();
        begin(http, () -> identified(http, access.arrival(http, match), () -> start(open(http), match)));
        return true;
    }

    private Uni<Void> start(WebRequest web, RouteMatch match) {
        return identified(web.http, SessionAccess.of(web.app).refresh(), () -> {
            Uni<@Nullable String> collected = carry.collect(web);
            return collected == null
                    ? arrive(web, match, null)
                    : then(web.http, collected, carried -> arrive(web, match, carried));
        });
    }

    /** Every route passes here, so it takes callbacks: Mutiny would capture and restore all contexts for each lambda. */
    private Uni<Void> arrive(WebRequest web, RouteMatch match, @Nullable String carried) {
        Executor home = home();
        Navigator.of(web.app)
                .visits()
                .arrive(
                        match,
                        arrived -> home.execute(() -> proceed(web.http, () -> answer(web, arrived, carried))),
                        failure -> home.execute(() -> responses.fail(web.http, failure, true)));
        return DONE;
    }

    private Uni<Void> answer(WebRequest web, RouteMatch match, @Nullable String carried) {
        String location = web.bar.location();
        if (location != null) {
            return then(web.http, carry.leave(web, CarriedState.passedOn(web.app, carried), location), left -> {
                responses.empty(web);
                return DONE;
            });
        }
        if (ResponseWriter.needsNoBody(web)) {
            responses.empty(web);
            return DONE;
        }
        return show(web, match);
    }

    private Uni<Void> show(WebRequest web, RouteMatch match) {
        RoutingContext http = web.http;
        RouteEntry route = match.route();
        String view = route.view();
        if (view != null && route.json()) {
            http.response().headers().add(HttpHeaders.VARY, "Accept");
        }
        if (view == null || (route.json() && AcceptHeader.json(http))) {
            responses.json(web, Path.parse(route.module()));
            return DONE;
        }
        if (renderer == null) {
            throw new IllegalStateException(ViewRenderer.needsQute(view));
        }
        renderer.prepare(web.app, http);
        String type = renderer.contentType(view);
        Uni<String> text = host != null
                        && type.equals("text/html")
                        && http.request().method().equals(HttpMethod.GET)
                ? host.render(http, web.app, match)
                : renderer.render(view, web.app);
        return text.emitOn(home()).invoke(page -> send(web, type, page)).replaceWithVoid();
    }

    /** A page that has no place for the refusal of its form would look as if nothing had happened. */
    private void send(WebRequest web, String type, String page) {
        PageFeedback feedback = PageFeedback.find(web.app);
        RefusedForm unseen = feedback == null ? null : feedback.unrenderedRefusal();
        if (unseen == null) {
            responses.page(web, type, page);
        } else {
            responses.fail(web.http, InvalidPropsException.of(unseen.errors()), true);
        }
    }
}
