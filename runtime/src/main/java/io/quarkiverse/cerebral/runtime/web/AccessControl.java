package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationController;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a client may go to a route or start a signal, by HTTP permissions and security annotations together.
 *
 * <p>A refusal is Quarkus's {@code UnauthorizedException} or {@code ForbiddenException}. The request that says who the client
 * is may have been answered long ago, as a socket's upgrade has. Call with the CDI request context active, since the
 * application's own policies may need it.
 */
@Singleton
public class AccessControl {

    private record Target(HttpMethod method, String url) {}

    private static final Uni<Void> GRANTED = Uni.createFrom().voidItem();

    private final HttpPermissions permissions;
    private final SecurityAnnotationChecks annotations;
    private final PathPrefix mount;
    private final PropsBinder binder;
    private final @Nullable AuthorizationController controller;

    AccessControl(
            HttpPermissions permissions,
            SecurityAnnotationChecks annotations,
            PathPrefix mount,
            PropsBinder binder,
            Instance<AuthorizationController> controller) {
        this.binder = binder;
        this.permissions = permissions;
        this.annotations = annotations;
        this.mount = mount;
        this.controller = controller.isResolvable() ? controller.get() : null;
    }

    /** Checks a navigation: the permissions of the route's URL, and the annotations of its signal or else its module. */
    public Uni<Void> navigate(RoutingContext http, RouteMatch match) {
        return orGranted(check(http, visitsOf(match), annotations.of(match.route())));
    }

    /**
     * Checks the start of an exposed signal, as if it were posted.
     *
     * @param target where the signal leads with the client's props, if it has a route
     */
    public Uni<Void> start(RoutingContext http, String signal, @Nullable RouteMatch target) {
        List<Target> targets = new ArrayList<>(postOf(signal));
        if (target != null) {
            targets.addAll(visitsOf(target));
        }
        return orGranted(check(http, targets, annotations.ofSignal(signal)));
    }

    /** The roles that a route's annotation names: none if it asks for something else, and null if everybody may. */
    public @Nullable List<String> rolesOf(RouteEntry route) {
        return rolesOf(annotations.of(route));
    }

    /** As {@link #rolesOf(RouteEntry)}, for a signal. */
    public @Nullable List<String> rolesOfSignal(String signal) {
        return rolesOf(annotations.ofSignal(signal));
    }

    private static @Nullable List<String> rolesOf(SecurityAnnotationChecks.@Nullable Check guard) {
        return guard == null ? null : guard.roles();
    }

    /** What is left to check of a request for a route, which Quarkus has let in as it was spelled. Null if nothing is. */
    @Nullable
    Uni<Void> arrival(RoutingContext http, RouteMatch match) {
        return check(http, notYetChecked(http, visitsOf(match)), annotations.of(match.route()));
    }

    /** As {@link #arrival(RoutingContext, RouteMatch)}, for a posted signal. */
    @Nullable
    Uni<Void> arrival(RoutingContext http, String signal) {
        return check(http, notYetChecked(http, postOf(signal)), annotations.ofSignal(signal));
    }

    /** Whether a routed signal's URL has to be worked out before a client may start it. */
    boolean hasPermissions() {
        return !permissions.isEmpty();
    }

    /** Checks only the permissions of a route's URL. */
    Uni<Void> permissionsOf(RoutingContext http, RouteMatch match) {
        return orGranted(check(http, visitsOf(match), null));
    }

    private List<Target> postOf(String signal) {
        return permissions.isEmpty()
                ? List.of()
                : List.of(new Target(HttpMethod.POST, mount.root() + PathPrefix.pathOf(signal)));
    }

    /** Permissions compare text, while a route answers to many spellings: so each is brought to the ones people write. */
    private List<Target> visitsOf(RouteMatch match) {
        if (permissions.isEmpty()) {
            return List.of();
        }
        String query = Url.of(match.url()).query();
        String path = match.canonicalPath();
        String decoded = PercentEncoding.decode(path);
        // A value may hide a slash or an "@" in an escape that Quarkus does not undo.
        String plain = decoded == null ? path : PercentEncoding.PATH.encode(decoded);
        List<Target> visits = new ArrayList<>(2);
        for (String each : new LinkedHashSet<>(List.of(path, plain, match.convertedPath(binder)))) {
            visits.add(new Target(HttpMethod.GET, mount.root() + each + (query == null ? "" : "?" + query)));
        }
        return visits;
    }

    private static List<Target> notYetChecked(RoutingContext http, List<Target> targets) {
        if (targets.isEmpty()) {
            return targets;
        }
        String query = http.request().query();
        Target asked = new Target(http.request().method(), http.normalizedPath() + (query == null ? "" : "?" + query));
        return targets.stream().filter(target -> !target.equals(asked)).toList();
    }

    private @Nullable Uni<Void> check(
            RoutingContext http, List<Target> targets, SecurityAnnotationChecks.@Nullable Check guard) {
        if ((targets.isEmpty() && guard == null) || (controller != null && !controller.isAuthorizationEnabled())) {
            return null;
        }
        Uni<SecurityIdentity> identity = QuarkusHttpUser.getSecurityIdentity(http, null)
                .onItem()
                .ifNull()
                .failWith(() -> new IllegalStateException("Quarkus Security has not seen this request"));
        for (Target target : targets) {
            identity = identity.chain(known -> permissions.check(http, target.method, target.url, known));
        }
        return guard == null
                ? identity.replaceWithVoid()
                : identity.chain(known -> annotations.apply(guard, http, known));
    }

    private static Uni<Void> orGranted(@Nullable Uni<Void> check) {
        return check == null ? GRANTED : check;
    }
}
