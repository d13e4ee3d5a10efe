package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.forms.RefusedForm;
import io.quarkiverse.cerebral.runtime.props.FieldError;
import io.quarkiverse.cerebral.runtime.props.InvalidPropsException;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.scope.RequestContexts;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Answers {@code POST /cerebral/signals/<name>}. */
@Singleton
class SignalEndpoint extends Endpoint {

    private static final Problem UNKNOWN = new Problem(404, "No signal of this name is exposed.");
    private static final Problem NOT_POSTED = new Problem(405, "A signal is run with POST.");
    private static final Problem CROSS_SITE =
            new Problem(403, "The request comes from a page of another origin (quarkus.cerebral.web.trusted-origins).");

    private final Engine engine;
    private final Routing routing;
    private final AccessControl access;
    private final CrossSiteCheck crossSite;
    private final RequestBodyReader bodies;
    private final PropsBinder binder;
    private final CarriedStateStore carry;
    private final @Nullable FormPages pages;

    SignalEndpoint(
            ResponseWriter responses,
            RequestContexts contexts,
            Apps apps,
            Engine engine,
            Routing routing,
            AccessControl access,
            CrossSiteCheck crossSite,
            RequestBodyReader bodies,
            PropsBinder binder,
            CarriedStateStore carry,
            Instance<FormPages> pages) {
        super(responses, contexts, apps);
        this.engine = engine;
        this.routing = routing;
        this.access = access;
        this.crossSite = crossSite;
        this.bodies = bodies;
        this.binder = binder;
        this.carry = carry;
        this.pages = pages.isResolvable() ? pages.get() : null;
    }

    void serve(RoutingContext http, String encodedName) {
        String name = PercentEncoding.decode(
                encodedName.endsWith("/") ? encodedName.substring(0, encodedName.length() - 1) : encodedName);
        SignalModel signal = name == null ? null : engine.signals().get(name);
        if (signal == null || !signal.isExposed()) {
            responses.refuse(http, UNKNOWN);
        } else if (!http.request().method().equals(HttpMethod.POST)) {
            http.response().putHeader(HttpHeaders.ALLOW, "POST");
            responses.refuse(http, NOT_POSTED);
        } else if (crossSite.refuses(http.request())) {
            responses.refuse(http, CROSS_SITE);
        } else {
            begin(http, () -> identified(http, access.arrival(http, signal.name()), () -> read(http, signal)));
        }
    }

    private Uni<Void> read(RoutingContext http, SignalModel signal) {
        return then(http, bodies.read(http), sent -> {
            WebRequest web = open(http);
            Dict props;
            try {
                props = binder.bind(signal.props(), sent);
            } catch (InvalidPropsException e) {
                return fail(web, signal, sent, e);
            }
            SessionAccess session = SessionAccess.of(web.app);
            Supplier<Uni<Void>> run = () -> run(web, signal, sent, props);
            if (access.hasPermissions() && routing.routeOf(signal.name()) != null) {
                // Its URL may hold mapped state of any scope.
                return identified(
                        http, session.refresh(), () -> identified(http, permissionsOfUrl(web, signal, props), run));
            }
            return identified(http, session.refreshBefore(signal.scope()), run);
        });
    }

    private @Nullable Uni<Void> permissionsOfUrl(WebRequest web, SignalModel signal, Dict props) {
        RouteMatch target;
        try {
            target = Navigator.of(web.app).target(signal.name(), props);
        } catch (IllegalArgumentException e) {
            throw InvalidPropsException.malformed(String.valueOf(e.getMessage()));
        }
        return target == null ? null : access.permissionsOf(web.http, target);
    }

    private Uni<Void> run(WebRequest web, SignalModel signal, Map<String, ?> sent, Dict props) {
        return web.app
                .prepare(signal, props, Trigger.CLIENT)
                .detail("POST " + PathPrefix.pathOf(signal.name()))
                .toUni()
                .chain(() -> Navigator.of(web.app).settled())
                .emitOn(home())
                .onItemOrFailure()
                .transformToUni(
                        (done, failure) -> failure == null ? answer(web, signal) : fail(web, signal, sent, failure));
    }

    /** Sends a refused form back to its page, if that can show it. */
    private Uni<Void> fail(WebRequest web, SignalModel signal, Map<String, ?> sent, Throwable failure) {
        List<FieldError> errors = isBrowsersForm(web.http) ? ErrorMapping.refusedFields(failure) : List.of();
        // Without a Referer the page is the root, where there may be nothing.
        boolean returns = !errors.isEmpty()
                && (web.http.request().headers().contains(HttpHeaders.REFERER) || viewOf(web) != null);
        Set<String> passwords = returns && pages != null ? pages.passwordsOfPage(viewOf(web), signal.name()) : null;
        if (passwords == null) {
            responses.fail(web.http, failure, true);
            return DONE;
        }
        String carried = CarriedState.of(web.app, RefusedForm.of(web.app, signal, sent, errors, passwords));
        return then(web.http, carry.leave(web, carried, web.bar.url()), left -> {
            if (left) {
                responses.seeOther(web, web.bar.url());
            } else {
                responses.fail(web.http, failure, true);
            }
            return DONE;
        });
    }

    private @Nullable String viewOf(WebRequest web) {
        RouteMatch page = routing.match(web.bar.url(), web.bar.mount());
        return page == null ? null : page.route().view();
    }

    static boolean isBrowsersForm(RoutingContext http) {
        return RequestBodyReader.isForm(http) && AcceptHeader.html(http);
    }

    private Uni<Void> answer(WebRequest web, SignalModel signal) {
        if (isBrowsersForm(web.http) && !web.forwardsBody()) {
            String location = Objects.requireNonNullElseGet(web.bar.location(), web.bar::url);
            return carry.leave(web, CarriedState.of(web.app, null), location)
                    .emitOn(home())
                    .invoke(() -> responses.seeOther(web, location))
                    .replaceWithVoid();
        }
        if (ResponseWriter.needsNoBody(web)) {
            responses.empty(web);
        } else {
            responses.json(web, signal.scope() == Scope.APPLICATION ? null : signal.module());
        }
        return DONE;
    }
}
