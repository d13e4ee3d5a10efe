package io.quarkiverse.cerebral.runtime.web;

import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.runtime.annotations.Recorder;
import io.quarkus.vertx.http.runtime.VertxHttpRecorder;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import java.util.List;
import java.util.function.Supplier;

/** Hands what the build found to the beans that serve HTTP. */
@Recorder
public class WebRecorder {

    /** The beans of this package, most of which are not public. */
    public static List<Class<?>> beans() {
        return List.of(
                AccessControl.class,
                SecurityAnnotationChecks.class,
                ResponseWriter.class,
                CarriedStateStore.class,
                CrossSiteCheck.class,
                WebRequestListener.class,
                HandoverEndpoint.class,
                HttpPermissions.class,
                LoginReturn.class,
                PathPrefix.class,
                RefusalLog.class,
                RequestBodyReader.class,
                RestPaths.class,
                RouteEndpoint.class,
                SignalEndpoint.class);
    }

    public Supplier<SecuredMethods> guards(SecuredMethods guards) {
        return () -> guards;
    }

    public Handler<RoutingContext> csrfHandshake() {
        return Arc.container().instance(CsrfTokens.class).get()::onHandshake;
    }

    public Handler<RoutingContext> loginReturn() {
        return Arc.container().instance(LoginReturn.class).get()::watch;
    }

    /** The parameters are those of {@link RestPaths#register}. */
    @SuppressWarnings("ReferenceEquality")
    public Handler<RoutingContext> handler(List<String> restMethods, List<String> restLocators) {
        ArcContainer container = Arc.container();
        PathPrefix mount = container.instance(PathPrefix.class).get();
        RouteEndpoint routes = container.instance(RouteEndpoint.class).get();
        SignalEndpoint signals = container.instance(SignalEndpoint.class).get();
        HandoverEndpoint handovers = container.instance(HandoverEndpoint.class).get();
        LoginReturn logins = container.instance(LoginReturn.class).get();
        RestPaths rest = container.instance(RestPaths.class).get();
        rest.register(restMethods, restLocators);
        boolean reloads = LaunchMode.current() == LaunchMode.DEVELOPMENT;
        ClassLoader application = Thread.currentThread().getContextClassLoader();
        return http -> {
            if (reloads && Arc.container() != container) {
                // Quarkus lets a request that waited for another's live reload go on in the application that has
                // stopped.
                VertxHttpRecorder.getRootHandler().handle(http.request());
                return;
            }
            // After a live reload the event loop may still have the loader of the application before.
            Thread.currentThread().setContextClassLoader(application);
            String path = mount.ownPath(http);
            if (path.startsWith(PathPrefix.SIGNALS)) {
                if (!logins.serve(http)) {
                    signals.serve(http, path.substring(PathPrefix.SIGNALS.length()));
                }
            } else if (path.startsWith(HandoverEndpoint.PATH)) {
                handovers.serve(http, path.substring(HandoverEndpoint.PATH.length()));
            } else if (!routes.serve(http, path, rest)) {
                http.next();
            }
        };
    }
}
