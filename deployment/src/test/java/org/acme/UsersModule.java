package org.acme;

import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.status;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.string;
import static io.quarkiverse.cerebral.http.HttpOperators.httpGet;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import java.util.List;
import java.util.Map;

// tag::readme[]
@CerebralModule("users")
public class UsersModule {

    public record Users(Map<String, Object> user, List<Object> orders) {}

    @InitialState
    Users initial() {
        return new Users(Map.of(), List.of());
    }

    @Signal
    @Route("/users/:id")
    Sequence opened() {
        return parallel(
                httpGet(string("/people/{props.id}"))
                        .on("success", set(moduleState("user"), props("response.result")))
                        .on(404, status(404)),
                httpGet("/orders", Map.of("user", props("id")))
                        .on("success", set(moduleState("orders"), props("response.result"))));
    }
}
// end::readme[]
