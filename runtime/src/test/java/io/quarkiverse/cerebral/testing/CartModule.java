package io.quarkiverse.cerebral.testing;

import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Catch;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.CerebralProvider;
import io.quarkiverse.cerebral.Computed;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.StateReader;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.NoSuchElementException;

/** The module that the manual's tests are about. */
@CerebralModule(value = "cart", scope = Scope.SESSION)
public class CartModule {

    public record Line(String id, int price) {}

    public record Cart(List<Line> lines, String notice) {}

    @CerebralProvider("prices")
    public interface Prices {
        Uni<Line> find(String id);
    }

    @InitialState
    Cart initial() {
        return new Cart(List.of(), "");
    }

    @Signal
    Sequence added() {
        return sequence(
                async(this::findPrice),
                push(moduleState("lines"), props("line")),
                set(moduleState("notice"), "Added"),
                delay(3000),
                set(moduleState("notice"), ""));
    }

    @Catch(NoSuchElementException.class)
    Sequence unknownItem() {
        return sequence(set(moduleState("notice"), props("error.message")));
    }

    @Computed
    int total(StateReader state) {
        return state.get(moduleState("lines").listOf(Line.class)).stream()
                .mapToInt(Line::price)
                .sum();
    }

    Uni<Outcome> findPrice(ActionContext context) {
        String id = context.get(props("id").as(String.class));
        return context.provider(Prices.class).find(id).map(line -> Outcome.output("line", line));
    }
}
