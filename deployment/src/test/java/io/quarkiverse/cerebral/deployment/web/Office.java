package io.quarkiverse.cerebral.deployment.web;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouteDefinition.route;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.router.Router;
import io.quarkus.security.Authenticated;
import io.quarkus.security.PermissionChecker;
import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.UsernamePasswordAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.Map;

/** The application of {@link AccessTest}. Each user has the role of the same name. */
final class Office {

    private Office() {}

    @Singleton
    static class Users implements IdentityProvider<UsernamePasswordAuthenticationRequest> {
        @Override
        public Class<UsernamePasswordAuthenticationRequest> getRequestType() {
            return UsernamePasswordAuthenticationRequest.class;
        }

        @Override
        public Uni<SecurityIdentity> authenticate(
                UsernamePasswordAuthenticationRequest request, AuthenticationRequestContext context) {
            return context.runBlocking(() -> QuarkusSecurityIdentity.builder()
                    .setPrincipal(new QuarkusPrincipal(request.getUsername()))
                    .addRole(request.getUsername())
                    .build());
        }

        @PermissionChecker("audit")
        boolean mayAudit(SecurityIdentity identity) {
            return identity.hasRole("auditor");
        }

        @RolesAllowed("admin")
        void shred() {}
    }

    // tag::annotations[]
    @CerebralModule("reports")
    @RolesAllowed("admin")
    static class ReportsModule {
        @Signal(exposed = true)
        @Route("/reports")
        void opened() {}

        @Signal
        @Route("/reports/summary")
        @PermitAll
        void summaryOpened() {}
    }
    // end::annotations[]

    abstract static class Closable {
        @Signal(exposed = true)
        Sequence closed() {
            return sequence();
        }
    }

    @CerebralModule("books")
    @RolesAllowed("${books.role}")
    static class BooksModule extends Closable {
        @InitialState
        Map<String, Object> initial() {
            return Map.of("year", 0, "touched", false);
        }

        @Route("/books")
        RouteDefinition url(RouteDefinition route) {
            return route.map("year", moduleState("year"));
        }

        @Signal
        Sequence touched() {
            return sequence(effect(this::touch));
        }

        void touch(ActionContext context) {
            context.state().set(moduleState("touched"), true);
        }
    }

    @Singleton
    static class Factories {
        @CerebralModule("vault")
        @RolesAllowed("admin")
        ModuleDefinition vault() {
            return ModuleDefinition.create()
                    .signal("opened", sequence())
                    .expose("opened")
                    .with(route("/vault").signal("vault.opened"));
        }
    }

    @CerebralModule("pages")
    static class PagesModule {
        @Inject
        SecurityIdentity identity;

        @Inject
        Users users;

        @Inject
        Router router;

        @InitialState
        Map<String, Object> initial() {
            return Map.of();
        }

        @Signal
        @Route("/me")
        @Authenticated
        Sequence profileOpened() {
            return sequence(
                    delay(1),
                    effect(context -> context.state()
                            .set(moduleState("user"), identity.getPrincipal().getName())));
        }

        @Signal
        @Route("/audit")
        @PermissionsAllowed("audit")
        Sequence auditOpened() {
            return sequence();
        }

        @Signal(exposed = true)
        @Route("/admin/panel")
        Sequence panelOpened() {
            return sequence(set(moduleState("guarded"), true));
        }

        @Signal(exposed = true)
        @Route("/files/:path+")
        Sequence fileOpened() {
            return sequence(set(moduleState("guarded"), props("path")));
        }

        @Signal
        @Route("/:area(staff|guests)/list")
        Sequence listOpened() {
            return sequence(set(moduleState("guarded"), props("area")));
        }

        @Signal
        @Route("/only-get")
        Sequence fetched() {
            return sequence();
        }

        @Signal(exposed = true)
        Sequence purged() {
            return sequence();
        }

        @Signal(exposed = true)
        Sequence shredded() {
            return sequence(blocking(context -> {
                users.shred();
                return Outcome.output("shredded", true);
            }));
        }

        @Signal(exposed = true)
        Sequence delegated() {
            return sequence(run("books.touched"), set(moduleState("touched"), state("books.touched")));
        }

        @Signal
        @Route("/sneak")
        Sequence sneaked() {
            return sequence(effect(context -> router.addRoutes(route("/sneak").signal("books.closed"))), reload());
        }

        @Signal(exposed = true)
        @Route("/")
        Sequence arrived() {
            return sequence(redirectToSignal("pages.linksOpened"));
        }

        @Signal
        @Route(value = "/links", view = "links")
        Sequence linksOpened() {
            return sequence(effect(context -> context.state().set(moduleState("origin"), router.getOrigin())));
        }
    }
}
