package io.quarkiverse.cerebral.deployment.modules;

import static io.quarkiverse.cerebral.Tags.state;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.State;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;

@Path("/api/cart")
public class CartResource {

    @Inject
    Cerebral cerebral;

    @Inject
    State state;

    @POST
    @Path("{sku}")
    public Uni<Integer> add(String sku) {
        return cerebral.run("cart.added", new CartModule.Added(sku))
                .map(execution -> state.get(state("cart.count").as(Integer.class)));
    }
}
