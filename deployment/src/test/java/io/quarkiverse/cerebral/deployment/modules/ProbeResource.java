package io.quarkiverse.cerebral.deployment.modules;

import static io.quarkiverse.cerebral.Tags.state;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.State;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.request.UsernamePasswordAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.common.vertx.ContextLocals;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import java.util.Map;
import org.jboss.logging.MDC;

/** Starts signals in each way that a resource can, and answers with the id of its trace. */
@Path("/probe")
public class ProbeResource {

    @Singleton
    public static class Anybody implements IdentityProvider<UsernamePasswordAuthenticationRequest> {

        @Override
        public Class<UsernamePasswordAuthenticationRequest> getRequestType() {
            return UsernamePasswordAuthenticationRequest.class;
        }

        @Override
        public Uni<SecurityIdentity> authenticate(
                UsernamePasswordAuthenticationRequest request, AuthenticationRequestContext context) {
            return Uni.createFrom()
                    .item(QuarkusSecurityIdentity.builder()
                            .setPrincipal(new QuarkusPrincipal(request.getUsername()))
                            .build());
        }
    }

    @Inject
    Cerebral cerebral;

    @Inject
    State state;

    @Inject
    Probe probe;

    private Map<String, String> mark() {
        String who = probe.identity.getPrincipal().getName();
        probe.tenant.name(who);
        MDC.put("who", who);
        ContextLocals.put("who", who);
        return Map.of("who", who);
    }

    @GET
    @Path("run/{signal}")
    public Uni<String> run(String signal) {
        return cerebral.run(signal, mark()).map(done -> probe.look().trace() + " " + state.get(state("visit.who")));
    }

    @GET
    @Path("await/{signal}")
    public String await(String signal) {
        cerebral.run(signal, mark()).await().indefinitely();
        return probe.look().trace() + " " + state.get(state("visit.who"));
    }

    @GET
    @Path("send/{signal}")
    public String send(String signal) {
        cerebral.send(signal, mark());
        return probe.look().trace();
    }

    @GET
    @Path("abandon/{signal}")
    public String abandon(String signal) {
        cerebral.run(signal, mark()).subscribe().with(done -> {});
        return probe.look().trace();
    }

    /** Answers with the user that the turn saw. */
    @GET
    @Path("count")
    public String count() {
        Map<String, Object> props =
                cerebral.run("everybody.counted", mark()).await().indefinitely().props();
        Map<?, ?> seen = (Map<?, ?>) props.get("seen");
        return seen.get("user") + " " + seen.get("bean") + " " + seen.get("log");
    }

    /** Waits outside any signal, and answers with its request state. */
    @GET
    @Path("bystander")
    public Uni<String> bystander() {
        cerebral.setState("visit.who", "bystander");
        return probe.shared().map(open -> state.get(state("visit.who").as(String.class)));
    }

    @GET
    @Path("write-on-loop")
    @NonBlocking
    public String writeOnLoop() {
        try {
            state.set(state("visit.who"), "nobody");
            return "written";
        } catch (IllegalStateException e) {
            return e.getMessage();
        }
    }
}
