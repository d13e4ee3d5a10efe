package io.quarkiverse.cerebral.benchmarks.byhand;

import io.quarkus.redis.datasource.ReactiveRedisDataSource;
import io.quarkus.redis.datasource.value.ReactiveValueCommands;
import io.smallrye.common.annotation.NonBlocking;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.eclipse.microprofile.rest.client.inject.RegisterRestClient;
import org.eclipse.microprofile.rest.client.inject.RestClient;
import org.jboss.resteasy.reactive.RestCookie;
import org.jboss.resteasy.reactive.RestQuery;

/** The benchmark's answers, written as Quarkus REST is fastest: on the event loop, with typed records. */
@Path("/")
@NonBlocking
public class Endpoints {

    public record Shows(String artist, int page, List<String> cities, int nextPage) {}

    public record User(String id, String name) {}

    public record Profile(User user, List<String> orders) {}

    public record Clicks(long count) {}

    @RegisterRestClient(configKey = "upstream")
    @Path("/upstream")
    public interface Upstream {
        @GET
        @Path("/users/{id}")
        Uni<User> user(String id);

        @GET
        @Path("/orders")
        Uni<List<String>> orders(@RestQuery String user);
    }

    private static final List<String> CITIES = List.of("Oslo", "Lisbon", "Kraków");

    private final Upstream upstream;
    private final ReactiveValueCommands<String, Long> counters;

    Endpoints(@RestClient Upstream upstream, ReactiveRedisDataSource redis) {
        this.upstream = upstream;
        this.counters = redis.value(Long.class);
    }

    @GET
    @Path("/shows/{artist}")
    public Shows shows(String artist, @RestQuery int page) {
        return new Shows(artist, page, CITIES, page + 1);
    }

    @GET
    @Path("/profiles/{id}")
    public Uni<Profile> profile(String id) {
        return Uni.combine().all().unis(upstream.user(id), upstream.orders(id)).with(Profile::new);
    }

    @POST
    @Path("/clicks")
    public Uni<Clicks> clicked(@RestCookie String visitor) {
        return counters.incr("clicks:" + visitor).map(Clicks::new);
    }

    /** A second process of this application is the upstream service of both sides. */
    @GET
    @Path("/upstream/users/{id}")
    public User user(String id) {
        return new User(id, "User " + id);
    }

    @GET
    @Path("/upstream/orders")
    public List<String> orders(@RestQuery String user) {
        return List.of("first of " + user, "second of " + user);
    }
}
