package io.quarkiverse.cerebral.runtime.dev;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.blocking;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.ServerOnly;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.replay.Replayer;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReplayTest {

    public interface Prices {
        int of(String sku);

        Uni<Integer> tax(String sku);
    }

    record Cart(
            List<Integer> prices, String note, @ServerOnly String token) {}

    private final AtomicInteger realCalls = new AtomicInteger();
    private final AtomicInteger saved = new AtomicInteger();

    private final Prices prices = new Prices() {
        @Override
        public int of(String sku) {
            realCalls.incrementAndGet();
            if (sku.equals("gone")) {
                throw new CerebralError("Sold out", Map.of("left", 0));
            }
            return 12;
        }

        @Override
        public Uni<Integer> tax(String sku) {
            realCalls.incrementAndGet();
            return Uni.createFrom().item(2);
        }
    };

    private final Step price = action(
            "price",
            context -> Outcome.output("price", context.provider(Prices.class).of((String)
                    context.props().get("sku"))));
    private final Step save = blocking("save", context -> Outcome.output("receipt", saved.incrementAndGet()));
    private final Step keep = push(moduleState("prices"), props("price"));

    private ModuleDefinition shop(Step... added) {
        return ModuleDefinition.create()
                .provider("prices", Prices.class, context -> prices)
                .module(
                        "cart",
                        ModuleDefinition.create()
                                .scope(Scope.SESSION)
                                .state(new Cart(List.of(), "", ""))
                                .signal("added", sequence(added))
                                .onError(
                                        CerebralError.class,
                                        set(moduleState("note"), props("error.left"), String::valueOf)));
    }

    private final DebuggedEngine before = new DebuggedEngine(shop(price, save, keep));

    private ExecutionRecord record(String sku) {
        return before.run("cart.added", "{\"sku\": \"" + sku + "\"}");
    }

    /** As after a live reload: the history stays, and the engine is another. */
    private Replayer replayer(ExecutionRecord recorded, Step... added) {
        return new Replayer(before.history, new DebuggedEngine(shop(added)).engine, recorded.id);
    }

    private List<String> differences(JsonFields replay) {
        return ((Vec) before.at(replay, "differences"))
                .stream()
                        .map(each -> Stream.of("place", "aspect", "subject", "recorded.text", "replayed.text")
                                .map(key -> Path.parse(key).find(each).toString())
                                .collect(Collectors.joining("|")))
                        .toList();
    }

    @Test
    void theSameCodeDoesTheSameFromTheStateThenAndTouchesNothing() {
        record("tea");
        ExecutionRecord second = record("tea");
        record("tea");

        JsonFields replay = new Replayer(before.history, before.engine, second.id).run(List.of());

        assertThat(differences(replay)).isEmpty();
        assertThat(before.at(before.executions.describe((Long) replay.get("execution")), "cause"))
                .isEqualTo("replay of execution " + second.id);
        assertThat(before.app.state().get(state("cart.prices"))).isEqualTo(List.of(12L, 12L, 12L));
        assertThat(realCalls).hasValue(3);
        assertThat(saved).hasValue(3);
    }

    @Test
    void aChangeShowsInPathOutputAndWritesWithoutItsSecrets() {
        ExecutionRecord recorded = record("tea");
        Step dearer = action(
                        "price",
                        context -> Outcome.path("dear")
                                .with("price", context.provider(Prices.class).of("tea") + 1))
                .on("dear", set(moduleState("token"), "secret-1234"));

        assertThat(differences(replayer(recorded, dearer, save, keep).run(List.of())))
                .containsExactly(
                        "cart.added > price|path||absent|\"dear\"",
                        "cart.added > price|output|price|12|13",
                        "cart.added > set(moduleState.token)|step||absent|\"reached\"",
                        "cart.added > set(moduleState.token)|write|cart.token|absent|" + SecretMasker.MASK,
                        "cart.added > push(moduleState.prices)|write|cart.prices.0|12|13");
    }

    private ModuleDefinition nested(int answer) {
        return ModuleDefinition.create()
                .signal("asked", sequence(action("given", context -> Outcome.output("given", answer)), run("answered")))
                .signal("answered", sequence(action("answer", context -> Outcome.output("answer", answer))));
    }

    @Test
    void aCauseIsListedBeforeItsEffectAndAPropThatIsHandedBackOnlyOnce() {
        DebuggedEngine then = new DebuggedEngine(nested(1));
        Replayer replayer = new Replayer(then.history, new DebuggedEngine(nested(2)).engine, then.run("asked").id);

        assertThat(differences(replayer.run(List.of())))
                .containsExactly(
                        "asked > given|output|given|1|2",
                        "answered > answer|output|answer|1|2",
                        "asked > run(answered)|output|answer|1|2");
    }

    @Test
    void thePlanSaysWhatWouldReallyRunAndOnlyAllowedStepsDo() {
        ExecutionRecord recorded = record("tea");
        Step mail = blocking("mail", context -> Outcome.output("mailed", saved.addAndGet(100)));

        assertThat(before.text(replayer(recorded, price, save, mail, keep).plan()))
                .contains(
                        "{\"key\":\"cart.added > price\",\"byDefault\":\"runs\",\"recordedCalls\":[\"prices.of\"]}",
                        "{\"key\":\"cart.added > save\",\"byDefault\":\"recorded\"",
                        "{\"key\":\"cart.added > mail\",\"byDefault\":\"stops\"")
                .doesNotContain("push");
        assertThat(replayer(recorded, price, save, mail, keep).run(List.of()))
                .containsEntry("endedEarly", "cart.added > mail has no recorded result, and was not allowed to run.")
                .containsEntry("outcome", "cancelled");
        assertThat(saved).hasValue(1);

        assertThat(differences(replayer(recorded, price, save, mail, keep).run(List.of("cart.added > mail"))))
                .contains("cart.added > mail|output||absent|{mailed: 101}");
    }

    @Test
    void aProviderCallThatWasNotRecordedNeedsLeave() {
        ExecutionRecord recorded = record("tea");
        Step taxed = effect("price", context -> context.provider(Prices.class).tax("tea"));

        assertThat(replayer(recorded, taxed).run(List.of()).get("endedEarly"))
                .isEqualTo(
                        "cart.added > price calls prices.tax, which has no recorded answer and was not allowed to run.");
        assertThat(realCalls).hasValue(1);
        assertThat(replayer(recorded, taxed).run(List.of("cart.added > price"))).doesNotContainKey("endedEarly");
        assertThat(realCalls).hasValue(2);
    }

    @Test
    void aRecordedErrorReachesTheSameHandlerWithItsDetails() {
        JsonFields replay = replayer(record("gone"), price, save, keep).run(List.of());

        assertThat(replay).containsEntry("outcome", "handled");
        assertThat(differences(replay)).isEmpty();
        assertThat(realCalls).hasValue(1);
    }

    @Test
    void anImportAndALostSignalAreRefused() {
        ExecutionRecord recorded = record("tea");
        before.load(before.exportAll());

        assertThatThrownBy(() -> new Replayer(before.history, before.engine, before.history.executions.lastKey()))
                .hasMessageContaining("imported");
        assertThatThrownBy(() ->
                        new Replayer(before.history, new DebuggedEngine(ModuleDefinition.create()).engine, recorded.id))
                .hasMessage("No module declares a signal cart.added, so it cannot run again.");
    }
}
