package io.quarkiverse.cerebral.deployment.client;

import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;
import static io.quarkiverse.cerebral.http.HttpOptions.options;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.time.Duration;

/** A caller in each scope, all on one named client. */
final class Callers {

    static final HttpOptions SHARED = options().client("shared");

    private Callers() {}

    @CerebralModule(value = "service", scope = Scope.APPLICATION)
    public static class ServiceModule {

        @Inject
        Http http;

        @Signal
        Sequence configured() {
            return sequence(effect(context ->
                    http.updateOptions(SHARED.baseUrl(context.get(props("url"))).header("X-From", "application"))));
        }

        @Signal
        Sequence called() {
            return sequence(delay(Duration.ofMillis(20)), httpGet(props("url"), null, SHARED));
        }

        @Signal
        Sequence chained() {
            return sequence(async(context -> http.get("/first", null, SHARED)
                    .chain(first -> http.get("/second", null, SHARED))
                    .replaceWith(Outcome.none())));
        }
    }

    @CerebralModule(value = "account", scope = Scope.SESSION)
    public static class AccountModule {

        @Inject
        Http http;

        @Signal
        Sequence signedIn() {
            return sequence(
                    httpGet("/login", null, SHARED),
                    effect(context -> http.updateOptions(SHARED.header("X-User", "ada"))),
                    set(moduleState("known"), true));
        }

        @Signal
        Sequence opened() {
            return sequence(httpGet("/session", null, SHARED));
        }
    }

    @Path("/")
    public static class AccountResource {

        @Inject
        Cerebral cerebral;

        @Inject
        Http http;

        @GET
        @Path("sign-in")
        public Uni<String> signIn() {
            return cerebral.run("account.signedIn").replaceWith("done");
        }

        @GET
        @Path("account")
        public Uni<Integer> account() {
            return cerebral.run("account.opened")
                    .chain(() -> http.get("/request", null, SHARED))
                    .map(HttpResponse::status);
        }
    }
}
