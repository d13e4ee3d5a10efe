package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.props.InvalidPropsException;
import io.quarkiverse.cerebral.runtime.props.PropsBinder;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.session.SessionAccess;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Objects;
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
    private final Access access;
    private final CrossSite crossSite;
    private final RequestBodies bodies;
    private final PropsBinder binder;
    private final Carry carry;

    SignalEndpoint(
            Answers answers,
            RequestContexts contexts,
            Apps apps,
            Engine engine,
            Routing routing,
            Access access,
            CrossSite crossSite,
            RequestBodies bodies,
            PropsBinder binder,
            Carry carry) {
        super(answers, contexts, apps);
        this.engine = engine;
        this.routing = routing;
        this.access = access;
        this.crossSite = crossSite;
        this.bodies = bodies;
        this.binder = binder;
        this.carry = carry;
    }

    void serve(RoutingContext http, String encodedName) {
        String name = PercentEncoding.decode(encodedName);
        SignalModel signal = name == null ? null : engine.signals().get(name);
        if (signal == null || !signal.isExposed()) {
            answers.refuse(http, UNKNOWN);
        } else if (!http.request().method().equals(HttpMethod.POST)) {
            http.response().putHeader(HttpHeaders.ALLOW, "POST");
            answers.refuse(http, NOT_POSTED);
        } else if (crossSite.refuses(http.request())) {
            answers.refuse(http, CROSS_SITE);
        } else {
            begin(http, () -> identified(http, access.arrival(http, signal.name()), () -> read(http, signal)));
        }
    }

    private void read(RoutingContext http, SignalModel signal) {
        after(http, bodies.read(http), sent -> {
            Dict props = binder.bind(signal.props(), sent);
            Exchange exchange = open(http);
            SessionAccess visitor = SessionAccess.of(exchange.app);
            if (access.hasPermissions() && routing.routeOf(signal.name()) != null) {
                // Its URL may hold mapped state of any scope.
                identified(
                        http,
                        visitor.refresh(),
                        () -> identified(
                                http, permissionsOfUrl(exchange, signal, props), () -> run(exchange, signal, props)));
            } else {
                identified(http, visitor.refreshBefore(signal.scope()), () -> run(exchange, signal, props));
            }
        });
    }

    private @Nullable Uni<Void> permissionsOfUrl(Exchange exchange, SignalModel signal, Dict props) {
        RouteMatch target;
        try {
            target = Navigator.of(exchange.app).target(signal.name(), props);
        } catch (IllegalArgumentException e) {
            throw InvalidPropsException.malformed(String.valueOf(e.getMessage()));
        }
        return target == null ? null : access.permissionsOf(exchange.http, target);
    }

    private void run(Exchange exchange, SignalModel signal, Dict props) {
        Uni<Void> done = exchange.app
                .prepare(signal, props, Trigger.CLIENT)
                .detail("POST " + Mount.pathOf(signal.name()))
                .toUni()
                .chain(() -> Navigator.of(exchange.app).settled());
        afterSignals(exchange.http, done, settled -> answer(exchange, signal));
    }

    private void answer(Exchange exchange, SignalModel signal) {
        RoutingContext http = exchange.http;
        if (RequestBodies.isForm(http) && Accepts.html(http)) {
            String location = Objects.requireNonNullElseGet(exchange.bar.location(), exchange.bar::url);
            after(
                    http,
                    carry.leave(exchange, CarriedChanges.of(exchange.app), location),
                    left -> answers.seeOther(exchange, location));
        } else if (Answers.needsNoBody(exchange)) {
            answers.empty(exchange);
        } else {
            answers.json(exchange, signal.scope() == Scope.APPLICATION ? null : signal.module());
        }
    }
}
