package io.quarkiverse.cerebral.runtime.watch;

import static io.quarkiverse.cerebral.Operators.delay;
import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.shift;
import static io.quarkiverse.cerebral.Operators.unset;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.scope.Limits;
import io.quarkiverse.cerebral.testing.CerebralTest;
import io.quarkiverse.cerebral.testing.RunResult;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ComputedTest {

    private static final Tag<Long> INPUT = state("input").as(Long.class);
    private final AtomicInteger calls = new AtomicInteger();

    private ModuleDefinition chain() {
        return ModuleDefinition.create()
                .state(Map.of("input", 1, "list", List.of(5, 6), "a", Map.of("b", 1)))
                .computed("twice", reader -> 2 * reader.get(INPUT))
                .computed("more", reader -> reader.get(state("twice").as(Long.class)) + 1)
                .computed("first", reader -> reader.get(state("list.0")))
                .computed("inner", reader -> reader.get(state("a.b")))
                .computed("times", reader -> {
                    calls.incrementAndGet();
                    return reader.get(INPUT) * reader.get(props("by").as(Long.class));
                })
                .computed("outer", reader -> reader.get(state("times")));
    }

    @Test
    void aComputedOfAComputedIsFreshInTheNextStepAndAfterAWait() {
        Step note = push(state("list"), state("more"));

        RunResult result = CerebralTest.of(chain())
                .run(sequence(note, set(INPUT, 2), note, set(INPUT, 3), delay(1), note), Map.of());

        assertThat(result.get(state("list"))).isEqualTo(List.of(5L, 6L, 3L, 5L, 7L));
    }

    @Test
    void manyValuesOfOneScopeAreEachComputedOnce() {
        ModuleDefinition module = ModuleDefinition.create().state(Map.of("input", 1));
        for (int k = 0; k < 100; k++) {
            long addend = k;
            module.computed("c" + k, reader -> {
                calls.incrementAndGet();
                return reader.get(INPUT) + addend;
            });
        }
        CerebralTest test = CerebralTest.of(module);

        for (int i = 0; i < 200; i++) {
            int k = i * 32 % 25 * 4;
            assertThat(test.get(state("c" + k))).isEqualTo(1L + k);
        }
        assertThat(calls).hasValue(25);
    }

    @Test
    void itFollowsAnUnsetParentAndAShiftedList() {
        CerebralTest test = CerebralTest.of(chain());
        assertThat(test.get(state("inner"))).isEqualTo(1L);
        assertThat(test.get(state("first"))).isEqualTo(5L);

        test.run(sequence(unset(state("a")), shift(state("list"))), Map.of());

        assertThat(test.get(state("inner"))).isNull();
        assertThat(test.get(state("first"))).isEqualTo(6L);
    }

    @Test
    void itDependsOnPropsThatOnlyAnInnerOneReads() {
        CerebralTest test = CerebralTest.of(chain());

        assertThat(test.get(state("outer"), Map.of("by", 2))).isEqualTo(2L);
        assertThat(test.get(state("outer"), Map.of("by", 3))).isEqualTo(3L);
    }

    @Test
    void eachDistinctPropsIsCachedUpToTheLimit() {
        CerebralTest test = CerebralTest.of(chain());
        for (int by : new int[] {1, 2, 1, 2}) {
            test.get(state("times"), Map.of("by", by, "unread", calls.get()));
        }
        assertThat(calls).hasValue(2);

        IntStream.range(0, Limits.DEFAULT.computedResults()).forEach(by -> test.get(state("times"), Map.of("by", -by)));
        calls.set(0);
        test.get(state("times"), Map.of("by", 1));

        assertThat(calls).hasValue(1);
    }

    @Test
    void itIsAlwaysItsValueAndCannotBeWritten() {
        CerebralTest test = CerebralTest.of(chain());

        test.run(sequence(increment(INPUT, state("twice"))), Map.of());

        assertThat(test.get(state("").mapOf(Object.class)))
                .containsEntry("input", 3L)
                .containsEntry("twice", 6L);
        assertThatThrownBy(() -> test.state().set(state("twice"), 1)).hasMessageContaining("twice is a computed value");
    }

    @Test
    void aCircleIsNamed() {
        CerebralTest test = CerebralTest.of(ModuleDefinition.create()
                .computed("hen", reader -> reader.get(state("egg")))
                .computed("egg", reader -> reader.get(state("hen"))));

        assertThatThrownBy(() -> test.get(state("hen"))).hasMessageContaining("hen -> egg -> hen");
    }

    /** Each value picks, by one number, which of two others it adds to a prop, so what it depends on keeps changing. */
    @Property(seed = "7", tries = 150)
    void cachedValuesEqualFreshOnesAndReactionsMissNothing(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> names = new ArrayList<>(List.of("n.0", "n.1", "n.2", "deep.er.x"));
        Map<String, List<String>> inputs = new HashMap<>();
        ModuleDefinition root = ModuleDefinition.create().state(Map.of("n", List.of(0, 1, 2)));
        for (int k = 0; k < 6; k++) {
            List<String> read =
                    random.ints(3, 0, names.size()).mapToObj(names::get).toList();
            inputs.put("c" + k, read);
            names.add("c" + k);
            root.computed("c" + k, reader -> formula(read, path -> number(reader.get(state(path))), reader));
        }
        List<Object> heard = new ArrayList<>();
        CerebralTest test =
                CerebralTest.of(root.reaction("heard", context -> heard.add(context.get(state("c5"))), state("c5")));
        List<Object> changes = new ArrayList<>();
        long last = fresh("c5", inputs, test, 0);

        for (int round = 0; round < 40; round++) {
            int number = random.nextInt(4);
            Step[] writes = {
                set(state("n." + random.nextInt(3)), number),
                sequence(shift(state("n")), push(state("n"), number)),
                set(state("deep.er.x"), number),
                unset(state("deep")),
                set(state("unread"), number)
            };
            String name = "c" + random.nextInt(6);
            RunResult result = test.run(
                    sequence(writes[random.nextInt(writes.length)], set(props("inTurn"), state(name))),
                    Map.of("p", number));

            assertThat(result.props()).containsEntry("inTurn", fresh(name, inputs, test, number));
            int other = random.nextInt(3);
            assertThat(test.get(state(name), Map.of("p", other))).isEqualTo(fresh(name, inputs, test, other));
            if (fresh("c5", inputs, test, 0) != last) {
                last = fresh("c5", inputs, test, 0);
                changes.add(last);
            }
        }
        assertThat(heard).isEqualTo(changes);
    }

    private static long fresh(String name, Map<String, List<String>> inputs, StateReader stored, long prop) {
        List<String> read = inputs.get(name);
        if (read == null) {
            return number(stored.get(state(name)));
        }
        return fresh(read.get(0), inputs, stored, prop) % 2 == 0
                ? fresh(read.get(1), inputs, stored, prop)
                : fresh(read.get(2), inputs, stored, prop) + prop;
    }

    private static long formula(List<String> read, Function<String, Long> number, StateReader reader) {
        return number.apply(read.get(0)) % 2 == 0
                ? number.apply(read.get(1))
                : number.apply(read.get(2)) + number(reader.get(props("p")));
    }

    private static long number(Object value) {
        return value == null ? 0 : (Long) value;
    }
}
