package io.quarkiverse.cerebral.runtime.engine.execution;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.when;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.testing.CerebralTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Factories, modules that come and go, providers, and the checks at start-up. */
class ModulesTest {

    record Cart(List<String> lines) {}

    interface Greeter {
        String greet(String name);
    }

    private static ModuleDefinition module() {
        return ModuleDefinition.create();
    }

    @Test
    void aFactoryLearnsItsNamePathAndApp() {
        ModuleDefinition form = ModuleDefinition.from((name, path, app) -> module().state(Map.of("name", name))
                .signal("sent", sequence(effect(context -> app.send(path + ".cleared"))))
                .signal("cleared", sequence(set(moduleState("path"), path))));
        CerebralTest test =
                CerebralTest.of(module().module("login", form).module("admin", module().module("invite", form)));

        test.run("admin.invite.sent");

        assertThat(test.get(state("admin.invite"))).isEqualTo(Map.of("name", "invite", "path", "admin.invite"));
        assertThat(test.get(state("login"))).isEqualTo(Map.of("name", "login"));
    }

    @Test
    void aModuleComesAndGoesWithItsWholeSubtreeInOneRequest() {
        AtomicInteger fired = new AtomicInteger();
        ModuleDefinition inner = module().state(Map.of("n", 1))
                .reaction("counted", context -> fired.incrementAndGet(), state("tick"))
                .signal("slow", sequence(delay(100), set(moduleState("n"), 2)));
        CerebralTest test = CerebralTest.of(module().state(Map.of("tick", 0)));

        test.cerebral().addModule("outer", module().module("inner", inner));
        test.state().increment(state("tick"));
        assertThat(test.get(state("outer.inner.n"))).isEqualTo(1L);
        assertThat(test.newRequest().has(state("outer"))).isFalse();

        Execution slow = test.send("outer.inner.slow", Map.of());
        test.cerebral().removeModule("outer");
        test.state().increment(state("tick"));
        test.advance(Duration.ofSeconds(1));

        assertThat(fired).hasValue(1);
        assertThat(slow.error()).hasMessageContaining("its module was removed");
        assertThat(test.has(state("outer"))).isFalse();
    }

    @Test
    void modulesAreAddedToTheRequestScopeOnly() {
        Cerebral app = CerebralTest.of(module().module("cart", module().scope(Scope.SESSION)))
                .cerebral();

        assertThatThrownBy(() -> app.addModule("cart.extra", module())).hasMessageContaining("request scope only");
        assertThatThrownBy(() -> app.removeModule("cart")).hasMessageContaining("request scope only");
    }

    @Test
    void aProviderUsesTheRunningActionsContext() {
        CerebralTest test = CerebralTest.of(module().provider("greeter", Greeter.class, context -> name -> {
                    context.cerebral().send("greeted", Map.of("name", name));
                    return "Hello from " + context.step();
                })
                .signal("greeted", sequence(set(state("last"), props("name"))))
                .signal(
                        "go",
                        sequence(action(
                                "welcome",
                                context -> Outcome.output(
                                        "text", context.provider(Greeter.class).greet("Ann"))))));

        assertThat(test.run("go").output()).containsEntry("text", "Hello from welcome");
        assertThat(test.get(state("last"))).isEqualTo("Ann");
    }

    @Test
    void aHookSeesEachStepWithItsPropsAndThoseBefore() {
        CerebralTest test = CerebralTest.of(module().hook(
                        (context, previous) -> Map.of("story", context.step() + " " + previous + " " + context.props()))
                .signal(
                        "go",
                        sequence(
                                set(props("n"), 2),
                                action(
                                        "tell",
                                        context -> Outcome.output("story", context.provider("story", String.class))))));

        assertThat(test.run("go", Map.of("n", 1)).output()).containsEntry("story", "tell {n=1} {n=2}");
    }

    @Test
    void allMistakesComeInOneReport() {
        ModuleDefinition cart = module().scope(Scope.SESSION)
                .state(new Cart(List.of()))
                .computed("total", reader -> 0)
                .signal(
                        "added",
                        sequence(
                                run("seats.takn"),
                                push(moduleState("line"), props("id")),
                                increment(state("seats.left")),
                                set(moduleState("total"), 1),
                                when(state("page"))));
        ModuleDefinition seats = module().scope(Scope.APPLICATION)
                .signal("taken", sequence())
                .reaction("spied", context -> {}, state("cart.lines"));

        assertThatThrownBy(() -> Engine.builder()
                        .root(module().module("cart", cart).module("seats", seats))
                        .build())
                .hasMessageContainingAll(
                        "cart.added, step 1, run(seats.takn): There is no signal \"seats.takn\". Did you mean \"seats.taken\"?",
                        "cart.added, step 2, push(moduleState.line): Cart has no component \"line\". Did you mean \"lines\"?",
                        "step 3, increment(state.seats.left): seats.left is application state, which the session scope",
                        "step 4, set(moduleState.total): cart.total is a computed value",
                        "step 5, when(state.page): page is request state, which the session scope cannot read",
                        "seats.spied, watching state.cart.lines: A reaction in the application scope watches only");
    }

    @Test
    void aStateKeyCannotHideAChildModule() {
        assertThatThrownBy(() -> Engine.builder()
                        .root(module().state(Map.of("cart", 1)).module("cart", module()))
                        .build())
                .hasMessageContaining("\"cart\" is both a child module and a value in the state");
    }
}
