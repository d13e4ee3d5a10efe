package io.quarkiverse.cerebral.deployment.live.app;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.router.RouterOperators.*;

import io.quarkiverse.cerebral.*;
import io.quarkiverse.cerebral.router.Route;
import java.util.List;
import java.util.Map;

/** Feeds a chart, and talks to the page's scripts. */
@CerebralModule("sales")
public class SalesModule {

    public record Account(String name, @ServerOnly String token) {}

    public record Box<T>(T content) {}

    public record Sales(List<Integer> points, Account owner) {}

    public record Added(int point) {}

    @InitialState
    Sales initial() {
        return new Sales(List.of(3, 1), new Account("Ada", "hunter2"));
    }

    @Signal
    @Route(value = "/sales/:year", view = "sales")
    Sequence opened() {
        return sequence(dispatchEvent("sales-opened", props("year")));
    }

    // tag::dispatch[]
    @Signal(exposed = true, props = Added.class)
    Sequence added() {
        return sequence(
                push(moduleState(Sales::points), props(Added::point)),
                dispatchEvent("point-added", Map.of("point", props(Added::point))));
    }
    // end::dispatch[]

    @Signal(exposed = true)
    Sequence told() {
        Account account = new Account("Bo", "hunter2");
        return sequence(
                action(context -> Outcome.output("account", account)),
                dispatchEvent(
                        "told",
                        List.of(
                                moduleState("owner"),
                                moduleState("owner.token"),
                                new Box<>(account),
                                props("account").as(Account.class))),
                dispatchEvent("told", props("account")));
    }
}
