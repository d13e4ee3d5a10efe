package org.acme;

import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.status;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;
import static io.quarkiverse.cerebral.http.HttpOperators.into;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import java.util.List;
import java.util.Map;

// tag::module[]
@CerebralModule("users")
public class UsersModule {

    public record User(String name) {}

    public record Order(String item) {}

    public record Users(User user, List<Order> orders) {}

    public record Opened(long id) {}

    @InitialState
    Users initial() {
        return new Users(null, List.of());
    }

    @Signal(props = Opened.class)
    @Route("/users/:id")
    Sequence opened() {
        return parallel(
                into(moduleState(Users::user), httpGet(string("/people/{props.id}")))
                        .on(404, status(404)),
                into(moduleState(Users::orders), httpGet("/orders", Map.of("user", props(Opened::id)))));
    }

    @Computed
    int orderCount(Users users) {
        return users.orders().size();
    }
}
// end::module[]
