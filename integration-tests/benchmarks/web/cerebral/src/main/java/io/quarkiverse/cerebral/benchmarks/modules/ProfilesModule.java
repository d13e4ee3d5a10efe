package io.quarkiverse.cerebral.benchmarks.modules;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.http.HttpOperators.*;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.router.Route;
import java.util.List;

/** A route that gathers two upstream calls. */
@CerebralModule("profiles")
public class ProfilesModule {

    public record User(String id, String name) {}

    public record Profile(User user, List<String> orders) {}

    @InitialState
    Profile initial() {
        return new Profile(new User("", ""), List.of());
    }

    @Signal
    @Route("/profiles/:id")
    Sequence opened() {
        return sequence(parallel(
                httpGet(string("/upstream/users/{props.id}"))
                        .on("success", set(moduleState("user"), props("response.result"))),
                httpGet(string("/upstream/orders?user={props.id}"))
                        .on("success", set(moduleState("orders"), props("response.result")))));
    }
}
