package io.quarkiverse.cerebral.typed;

import static io.quarkiverse.cerebral.Operators.action;
import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.concat;
import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.merge;
import static io.quarkiverse.cerebral.Operators.parallel;
import static io.quarkiverse.cerebral.Operators.pop;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.run;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.status;
import static io.quarkiverse.cerebral.Operators.toggle;
import static io.quarkiverse.cerebral.Operators.unset;
import static io.quarkiverse.cerebral.Operators.when;
import static io.quarkiverse.cerebral.Tags.entry;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.string;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.DefinitionException;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.keyed.KeyedSettings;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import jakarta.validation.constraints.NotBlank;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class FlowCheckTest {

    record Line(String sku, int quantity) {}

    record Order(int count, String note, List<Line> lines, Map<String, Line> bySku, boolean open) {}

    record Given(LocalDate day, String note, Line line) {}

    record Receipt(String number) {}

    record Dated(LocalDate count) {}

    record Counted(int count) {}

    record Lenient(String note, @Nullable String number, Optional<String> other) {}

    record Required(String note, @NotBlank String number) {}

    sealed interface Payment {}

    record Paid(String number) implements Payment {}

    record Declined(String reason) implements Payment {}

    private static final Step NOTE_NUMBER = set(moduleState(Order::note), props(Receipt::number));

    private final ModuleDefinition module =
            ModuleDefinition.create().state(new Order(0, "", List.of(), Map.of(), false));
    private final ModuleDefinition root = ModuleDefinition.create();
    private Strictness strictness = new Strictness(true);

    Payment pay() {
        return new Paid("1");
    }

    Receipt receipt() {
        return new Receipt("1");
    }

    Dated dated() {
        return new Dated(LocalDate.EPOCH);
    }

    void file(Receipt receipt) {}

    void count(Counted counted) {}

    void lenient(Lenient lenient) {}

    /** Those of a signal {@code order.a} with these steps, whose props are a {@link Given}. */
    private List<String> mistakes(Step... steps) {
        ModuleDefinition order =
                ModuleDefinition.from((name, path, app) -> module).signal("a", Given.class, sequence(steps));
        try {
            KeyedModules.install(Engine.builder(), KeyedSettings.DEFAULTS)
                    .root(ModuleDefinition.from((name, path, app) -> root).module("order", order))
                    .strictness(strictness)
                    .build()
                    .close();
            return List.of();
        } catch (DefinitionException e) {
            return e.mistakes();
        }
    }

    private void assertMistake(String text, Step... steps) {
        assertThat(mistakes(steps)).singleElement().asString().contains(text);
    }

    @Test
    void aPropMustHaveBeenSupplied() {
        assertThat(mistakes(NOTE_NUMBER))
                .containsExactly("order.a, step 1, set(moduleState.note): No earlier step can have supplied the prop"
                        + " \"number\". The props here are [day, note, line].");
        assertMistake("\"noet\". Did you mean \"note\"?", set(moduleState("note"), props("noet")));
        assertMistake("\"noet\"", when(string("{props.noet}")));
        assertMistake("\"noet\"", unset(moduleState("bySku.{props.noet}")));
        assertMistake("Line has no component \"skew\"", set(moduleState("note"), props("line.skew")));
        assertThat(mistakes(call(this::receipt), delay(1), status(200), NOTE_NUMBER))
                .isEmpty();
        assertThat(mistakes(set(props("number"), "1"), NOTE_NUMBER)).isEmpty();
    }

    @Test
    void aParameterNeedsItsComponents() {
        assertMistake("the prop \"number\", which void file(Receipt) takes in Receipt.", call(this::file));
        assertMistake(
                "props.count is of type LocalDate, which cannot fit Counted.count in void count(Counted), of type int.",
                call(this::dated),
                call(this::count));
        assertThat(mistakes(call(this::lenient))).isEmpty();
    }

    @Test
    void eachPathHasTheComponentsOfItsCase() {
        assertThat(mistakes(call(this::pay).on(Paid.class, NOTE_NUMBER).on(Declined.class), NOTE_NUMBER))
                .isEmpty();
        assertMistake("\"number\"", call(this::pay).on(Paid.class).on(Declined.class, NOTE_NUMBER));
        assertMistake("\"number\"", call(this::pay).on(Paid.class).otherwise(NOTE_NUMBER));
        assertThat(mistakes(call(this::pay), NOTE_NUMBER)).isEmpty();
    }

    @Test
    void branchesSeeEachOthersOutputOnlyAfterTheParallel() {
        assertMistake("step 2", parallel(call(this::receipt), NOTE_NUMBER));
        assertThat(mistakes(parallel(call(this::receipt), delay(1)), NOTE_NUMBER))
                .isEmpty();
        assertThat(mistakes(
                        call(this::dated),
                        parallel(set(props("count"), 1), delay(1)),
                        set(moduleState(Order::count), props("count"))))
                .isEmpty();
    }

    @Test
    void runIsFollowed() {
        module.signal("supplies", sequence(call(this::receipt)))
                .signal("needs", sequence(NOTE_NUMBER))
                .signal("mayUse", sequence(when(props(Receipt::number)), set(moduleState("note"), props("other"))))
                .signal("declares", Required.class, sequence())
                .signal("loops", sequence(run("order.loops")));

        assertThat(mistakes(run("order.supplies"), run("order.needs"), run("order.declares"), NOTE_NUMBER))
                .isEmpty();
        assertThat(mistakes(run("order.needs", Map.of("number", props(Given::note))), run("order.loops")))
                .isEmpty();
        assertMistake("step 2", run("order.mayUse"), NOTE_NUMBER);
        assertMistake(
                "run(order.needs): In order.needs, step 1, set(moduleState.note): No earlier", run("order.needs"));
        assertMistake("\"number\", which order.declares declares in Required", run("order.declares"));
        assertMistake("cannot fit Required.number", run("order.declares", Map.of("number", props(Given::line))));
    }

    @Test
    void aKeyedSignalNeedsItsKeyAndKeepsIt() {
        root.module(
                "rooms",
                ModuleDefinition.create()
                        .scope(Scope.APPLICATION)
                        .key("number")
                        .signal("entered", Given.class, sequence(when(props(Receipt::number)))));

        assertMistake("the prop \"number\", which names the instance of rooms.", run("rooms.entered"));
        assertThat(mistakes(call(this::receipt), run("rooms.entered"))).isEmpty();
    }

    @Test
    void aHandlerGetsWhatAnyFailingStepHad() {
        Step noteError = set(moduleState(Order::note), props("error.message"));
        assertThat(mistakes(sequence(call(this::receipt), delay(1)).onError(Exception.class, NOTE_NUMBER, noteError)))
                .isEmpty();
        assertMistake("\"number\"", sequence(delay(1)).onError(Exception.class, NOTE_NUMBER), call(this::receipt));

        module.onError(Exception.class, NOTE_NUMBER, noteError);
        assertMistake("order.onError(Exception), step 1", delay(1));
        assertThat(mistakes(call(this::receipt), delay(1))).isEmpty();
    }

    @Test
    void aValueMustBeAbleToFitItsTarget() {
        assertMistake(
                "props.day is of type LocalDate, which cannot fit moduleState.count, of type int.",
                set(moduleState(Order::count), props(Given::day)));
        assertMistake(
                "\"many\" cannot fit moduleState.count, which is of type int.", set(moduleState("count"), "many"));
        assertMistake("null cannot fit", set(moduleState(Order::count), null));
        assertMistake("an element of moduleState.lines", push(moduleState(Order::lines), props(Given::note)));
        assertMistake("an element of moduleState.lines", concat(moduleState(Order::lines), List.of("tea")));
        assertMistake("needs a list", pop(moduleState(Order::note)));
        assertMistake("needs a boolean", toggle(moduleState(Order::count)));
        assertMistake("needs a number", increment(moduleState(Order::note)));
        assertMistake("the amount", increment(moduleState(Order::count), props(Given::day)));
        assertMistake("Did you mean \"sku\"?", push(moduleState(Order::lines), Map.of("sko", props("note"))));
        assertMistake("moduleState.bySku.a", merge(moduleState(Order::bySku), Map.of("a", 1)));
        assertMistake("a key must be", unset(entry(moduleState(Order::bySku), props(Given::line))));
        assertMistake("what its accessor reads", call(this::dated), when(props(Counted::count)));
        assertThat(mistakes(
                        set(moduleState(Order::note), props(Given::day)),
                        concat(moduleState(Order::lines), props(Given::line)),
                        concat(moduleState(Order::lines), moduleState(Order::lines)),
                        push(moduleState(Order::lines), Map.of("sku", props("note"), "quantity", 1)),
                        set(entry(moduleState(Order::bySku), props(Given::day)), new Line("tea", 1))))
                .isEmpty();
    }

    @Test
    void nothingIsClaimedAfterAnUntypedAction() {
        assertThat(mistakes(effect(context -> {}), NOTE_NUMBER, set(moduleState("count"), props("day"))))
                .isEmpty();
        assertThat(mistakes(parallel(action(context -> Outcome.none())), NOTE_NUMBER))
                .isEmpty();
    }

    @Test
    void withoutStrictOnlyTypedCodeIsStopped() {
        strictness = new Strictness(false);

        assertThat(mistakes(set(moduleState("note"), props("noet")))).isEmpty();
        assertThat(strictness.warnings()).singleElement().asString().contains("order.a, step 1", "noet");
        assertMistake("\"noet\"", set(moduleState(Order::note), props("noet")));
    }
}
