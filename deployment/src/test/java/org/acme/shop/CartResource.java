package org.acme.shop;

import static io.quarkiverse.cerebral.Tags.state;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.State;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import org.acme.shop.CartModule.Added;
import org.acme.shop.CartModule.Cart;
import org.acme.shop.CartModule.Line;

// tag::resource[]
@Path("/api/cart")
public class CartResource {

    @Inject
    Cerebral cerebral;

    @Inject
    State state;

    @POST
    @Path("{sku}")
    public Uni<List<Line>> add(String sku) {
        return cerebral.run("cart.added", new Added(sku)).map(execution -> state.get(state(Cart::lines)));
    }
}
// end::resource[]
