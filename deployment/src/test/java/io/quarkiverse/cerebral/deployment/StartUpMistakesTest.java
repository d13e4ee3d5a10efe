package io.quarkiverse.cerebral.deployment;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.State;
import io.quarkus.test.QuarkusUnitTest;
import jakarta.inject.Inject;
import jakarta.transaction.Transactional;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class StartUpMistakesTest {

    @RegisterExtension
    static final QuarkusUnitTest app = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(CartModule.class, Cart.class, Stock.class))
            .overrideConfigKey("quarkus.cerebral.strict", "true")
            .assertException(failure -> assertThat(failure)
                    .hasMessageStartingWith("Cerebral found 6 mistakes:")
                    .hasMessageContainingAll(
                            "cart.added, step 1, push(moduleState.line): Cart has no component \"line\". Did you mean \"lines\"?",
                            "There is no signal \"cart.emptid\". Did you mean \"cart.emptied\"?",
                            "stock.left is application state, which the request scope cannot write.",
                            "CartModule#emptied(): It returned null.",
                            "CartModule#peeked(): ",
                            "CartModule#saved(): @Transactional does nothing for the steps",
                            "cannot be used while the modules are being declared"));

    record Cart(List<String> lines) {}

    @CerebralModule(value = "stock", scope = Scope.APPLICATION)
    static class Stock {}

    @CerebralModule("cart")
    static class CartModule {

        @Inject
        State state;

        @InitialState
        Cart initial() {
            return new Cart(List.of());
        }

        @Signal
        Sequence added() {
            return sequence(
                    push(moduleState("line"), "tea"),
                    run("cart.emptid"),
                    run("cart.emptied"),
                    set(state("stock.left"), 1));
        }

        @Signal
        Sequence emptied() {
            return null;
        }

        @Signal
        @Transactional
        Sequence saved() {
            return sequence();
        }

        @Signal
        Sequence peeked() {
            return sequence(set(props("lines"), state.get(state("cart.lines"))));
        }
    }

    @Test
    void allMistakesComeInOneReport() {
        fail("The application started.");
    }
}
