package io.quarkiverse.cerebral.deployment.session;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.state;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.router.Route;
import io.quarkus.qute.Template;
import io.quarkus.redis.client.RedisClientName;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import io.vertx.mutiny.redis.client.RedisAPI;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.List;
import java.util.Map;

/** The application of {@link RedisInQuarkusTest}. */
final class RedisApp {

    private RedisApp() {}

    @CerebralModule(value = "cart", scope = Scope.SESSION)
    public static class Cart {
        @InitialState
        Map<String, Object> initial() {
            return Map.of("count", 0);
        }

        @Signal(exposed = true)
        Sequence counted() {
            return sequence(increment(moduleState("count")));
        }
    }

    @CerebralModule(value = "stock", scope = Scope.APPLICATION)
    public static class Stock {
        @InitialState
        Map<String, Object> initial() {
            return Map.of("count", 0);
        }
    }

    @CerebralModule("pages")
    public static class Pages {
        @Signal
        @Route(value = "/plain", view = "plain")
        Sequence plain() {
            return sequence();
        }

        @Signal
        @Route(value = "/live", view = "live")
        Sequence live() {
            return sequence();
        }

        @Signal(exposed = true)
        Sequence left() {
            return sequence(effect(context -> context.cerebral().endSession()));
        }
    }

    @Path("/rest")
    public static class StateResource {
        @Inject
        Cerebral cerebral;

        @Inject
        State state;

        @Inject
        Template plain;

        @GET
        @NonBlocking
        public String count() {
            return String.valueOf(state.get(state("cart.count")));
        }

        @GET
        @Path("template")
        public Uni<String> template() {
            return plain.instance().createUni();
        }

        @POST
        @Path("left")
        public Response left() {
            cerebral.endSession();
            return Response.seeOther(URI.create("/plain")).build();
        }
    }

    @Path("/other")
    public static class OtherResource {
        @Inject
        @RedisClientName("state")
        RedisAPI redis;

        @GET
        @NonBlocking
        public String hello() {
            return "hello";
        }

        @GET
        @Path("redis")
        public Uni<String> ping() {
            return redis.ping(List.of()).map(Object::toString);
        }
    }
}
