package io.quarkiverse.cerebral.runtime.web;

import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.BlockingSecurityExecutor;
import io.quarkus.vertx.http.runtime.security.AbstractPathMatchingHttpSecurityPolicy;
import io.quarkus.vertx.http.runtime.security.HttpSecurityPolicy;
import io.quarkus.vertx.http.runtime.security.HttpSecurityPolicy.AuthorizationRequestContext;
import io.quarkus.vertx.http.runtime.security.HttpSecurityPolicy.CheckResult;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.BiFunction;

/** Asks the policies that Quarkus applies to every request, {@code quarkus.http.auth.permission} among them, about any URL. */
@Singleton
class HttpPermissions implements AuthorizationRequestContext {

    private final List<HttpSecurityPolicy> policies;
    private final Instance<BlockingSecurityExecutor> executor;

    HttpPermissions(Instance<HttpSecurityPolicy> installed, Instance<BlockingSecurityExecutor> executor) {
        this.executor = executor;
        this.policies = installed.stream()
                .filter(policy -> policy.name() == null)
                .filter(policy ->
                        !(policy instanceof AbstractPathMatchingHttpSecurityPolicy paths && paths.hasNoPermissions()))
                .toList();
    }

    boolean isEmpty() {
        return policies.isEmpty();
    }

    /**
     * Gives the identity with whatever roles and permissions the policies add, or fails as Quarkus would.
     *
     * @param url from the server's root on
     */
    Uni<SecurityIdentity> check(RoutingContext http, HttpMethod method, String url, SecurityIdentity identity) {
        Uni<SecurityIdentity> checked = Uni.createFrom().item(identity);
        if (policies.isEmpty()) {
            return checked;
        }
        RoutingContext visit = new SimulatedRequest(http, method, url);
        for (HttpSecurityPolicy policy : policies) {
            checked = checked.chain(
                    before -> policy.checkPermission(visit, Uni.createFrom().item(before), this)
                            .map(result -> after(result, before)));
        }
        return checked;
    }

    private static SecurityIdentity after(CheckResult result, SecurityIdentity before) {
        SecurityIdentity identity = result.getAugmentedIdentity() == null ? before : result.getAugmentedIdentity();
        if (result.isPermitted()) {
            return identity;
        }
        throw identity.isAnonymous() ? new UnauthorizedException() : new ForbiddenException();
    }

    @Override
    public Uni<CheckResult> runBlocking(
            RoutingContext http,
            Uni<SecurityIdentity> identity,
            BiFunction<RoutingContext, SecurityIdentity, CheckResult> policy) {
        return identity.chain(known -> executor.get().executeBlocking(() -> policy.apply(http, known)));
    }
}
