package io.quarkiverse.cerebral.runtime.web;

import static io.quarkus.security.spi.runtime.SecurityEventHelper.AUTHORIZATION_FAILURE;
import static io.quarkus.security.spi.runtime.SecurityEventHelper.AUTHORIZATION_SUCCESS;

import io.quarkiverse.cerebral.runtime.boot.DeclarationSite;
import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkiverse.cerebral.runtime.routing.RouteEntry;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationFailureEvent;
import io.quarkus.security.spi.runtime.AuthorizationSuccessEvent;
import io.quarkus.security.spi.runtime.MethodDescription;
import io.quarkus.security.spi.runtime.SecurityCheck;
import io.quarkus.security.spi.runtime.SecurityCheckStorage;
import io.quarkus.security.spi.runtime.SecurityEventHelper;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.inject.Instance;
import jakarta.enterprise.inject.spi.BeanManager;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Applies the checks that Quarkus built from {@code @RolesAllowed} and the like, and fires its events for them. */
@Singleton
class SecurityAnnotationChecks {

    record Check(MethodDescription method, SecurityCheck check, List<String> roles) {}

    private final Map<String, Check> bySignal = new HashMap<>();
    private final Map<String, Check> byModule = new HashMap<>();
    private final Map<DeclarationSite, Check> byProducer = new HashMap<>();
    private final Modules modules;
    private final SecurityEventHelper<AuthorizationSuccessEvent, AuthorizationFailureEvent> events;

    SecurityAnnotationChecks(
            SecuredMethods guards,
            Modules modules,
            Instance<SecurityCheckStorage> storage,
            Event<AuthorizationSuccessEvent> granted,
            Event<AuthorizationFailureEvent> refused,
            BeanManager beans) {
        this.modules = modules;
        this.events =
                SecurityEventHelper.lazilyOf(granted, refused, AUTHORIZATION_SUCCESS, AUTHORIZATION_FAILURE, beans);
        guards.bySignal().forEach((signal, method) -> bySignal.put(signal, find(storage.get(), method)));
        guards.byModule().forEach((module, method) -> byModule.put(module, find(storage.get(), method)));
        for (SecuredMethods.Method method : guards.producers()) {
            byProducer.put(new DeclarationSite(method.owner(), method.name()), find(storage.get(), method));
        }
    }

    private static Check find(SecurityCheckStorage storage, SecuredMethods.Method guard) {
        var method = new MethodDescription(
                guard.owner(), guard.name(), guard.parameters().toArray(String[]::new));
        SecurityCheck check = storage.getSecurityCheck(method);
        if (check == null) {
            throw new IllegalStateException("Quarkus made no check of the security annotation for " + guard.owner()
                    + "#" + guard.name() + "(). Is that class in a Jandex index?");
        }
        return new Check(method, check, guard.roles());
    }

    /** What guards a route; null if everybody may. */
    @Nullable
    Check of(RouteEntry route) {
        if (route.signal() != null) {
            return ofSignal(route.signal());
        }
        Check check = byModule.get(route.module());
        return effective(
                check != null || byProducer.isEmpty() ? check : byProducer.get(modules.source(route.module())));
    }

    /** What guards a signal; null if everybody may. */
    @Nullable
    Check ofSignal(String signal) {
        Check check = bySignal.get(signal);
        return effective(check != null || byProducer.isEmpty() ? check : byProducer.get(modules.signalSource(signal)));
    }

    private static @Nullable Check effective(@Nullable Check check) {
        return check == null || check.check.isPermitAll() ? null : check;
    }

    /** Fails with Quarkus's {@code UnauthorizedException} or {@code ForbiddenException}. */
    Uni<Void> apply(Check guard, RoutingContext http, SecurityIdentity identity) {
        String kind = guard.check.getClass().getName();
        Map<String, Object> details = Map.of(RoutingContext.class.getName(), http);
        return guard.check
                .nonBlockingApply(identity, guard.method, new Object[0])
                .replaceWithVoid()
                .onItemOrFailure()
                .invoke((none, failure) -> {
                    if (failure == null && events.fireEventOnSuccess()) {
                        events.fireSuccessEvent(new AuthorizationSuccessEvent(identity, kind, details, guard.method));
                    } else if (failure != null && events.fireEventOnFailure()) {
                        events.fireFailureEvent(
                                new AuthorizationFailureEvent(identity, failure, kind, details, guard.method));
                    }
                });
    }
}
