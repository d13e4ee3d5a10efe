package io.quarkiverse.cerebral.runtime.types;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.module.SimpleModule;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The short way of a write ends as the long one does. */
class PlainWritesTest {

    record Row(String name, int count, boolean done, Long total, Optional<String> note, Object any) {}

    record Range(int from, int to) {
        Range {
            if (from > to) {
                throw new IllegalArgumentException("from lies after to");
            }
        }
    }

    record Basket(List<String> items) {
        public boolean isEmpty() {
            return items.isEmpty();
        }
    }

    record Wide(long a, double b, String c, int d, long e) {
        Wide {}

        Wide(long a) {
            this(a, 0, Objects.toString(a), 0, 0);
        }
    }

    record Sheet(
            String title,
            long count,
            Row row,
            Map<String, Row> rows,
            List<Integer> numbers,
            Range range,
            Basket basket) {}

    private static final Row ROW = new Row("a", 1, false, 2L, Optional.of("n"), "x");
    private static final List<String> PATHS = List.of(("title count row row.name row.count row.done row.total row.note"
                    + " row.any row.any.deep rows.a rows.a.count rows.a.name rows.b.count numbers numbers.0 range"
                    + " range.from range.to basket.items basket.items.0 basket.empty")
            .split(" "));
    private static final List<String> KEYS = List.of("name", "count", "done", "total", "from", "to", "title");
    private static final List<Object> VALUES = Arrays.asList("a", "b", 0, 7, -7, 1L << 40, true, 1.5, null, ROW);

    private static final Converter PLAIN = Engine.builder().build().converter();
    /** A modifier may change any record, so all of them go through Jackson, and no write below one is plain. */
    private static final Converter THROUGH_JACKSON = EngineBuilder.converterFor(() -> new ObjectMapper()
            .findAndRegisterModules()
            .registerModule(new SimpleModule().setDeserializerModifier(new BeanDeserializerModifier() {})));

    @Test
    void aConstructorThatOnlyAssignsIsToldFromOneWithRules() {
        assertThat(List.of(Row.class, Basket.class, Wide.class))
                .allMatch(type -> PLAIN.types().of(type).acceptsAnyComponents());
        assertThat(PLAIN.types().of(Range.class).acceptsAnyComponents()).isFalse();
    }

    @Test
    void onlyAWriteThatConcernsNothingAboveItIsPlain() {
        DeclaredType sheet = PLAIN.types().of(Sheet.class);

        assertThat(PlainWrites.at(sheet, Path.parse("rows.a.count")).accepts(5L))
                .isTrue();
        assertThat(PlainWrites.at(sheet, Path.parse("range.from"))).isNull();
        assertThat(PlainWrites.at(sheet, Path.parse("basket.items"))).isNull();
        assertThat(PlainWrites.at(THROUGH_JACKSON.types().of(Sheet.class), Path.parse("title")))
                .isNull();
    }

    @Property(tries = 60, seed = "21")
    void randomWritesEndAlikeWithAndWithoutTheShortWay(@ForAll long seed) {
        App plain = app(PLAIN);
        App checked = app(THROUGH_JACKSON);
        Random random = new Random(seed);
        for (int i = 0; i < 40; i++) {
            // Only whole records are returned: Jackson would complete one that was written in part.
            String signal = i < 2 ? "sheet.counted" : "sheet.written";
            Map<String, Long> props = Map.of("seed", random.nextLong());

            assertThat(outcome(plain, signal, props)).isEqualTo(outcome(checked, signal, props));
        }
    }

    @Test
    void whatAnOperatorKnowsOfItsTargetHoldsOnlyWhereEveryKeyIsAlike() {
        App app = app(PLAIN);

        assertThat(app.send("sheet.inRows", Map.of("key", "a", "value", 5)).error())
                .isNull();
        assertThat(app.send("sheet.inRows", Map.of("key", "a", "value", "five")).error())
                .hasMessageContaining("declared as int");
        assertThat(app.send("sheet.inRow", Map.of("key", "name", "value", "five"))
                        .error())
                .isNull();
        assertThat(app.send("sheet.inRow", Map.of("key", "count", "value", "five"))
                        .error())
                .hasMessageContaining("declared as int");
        assertThat(app.send("sheet.anywhere", Map.of("key", "loose", "value", 5))
                        .error())
                .isNull();
        assertThat(app.send("sheet.anywhere", Map.of("key", "shared", "value", 5))
                        .error())
                .isNotNull();
        assertThat(app.engine().application().state()).isEqualTo(Map.of("shared", Map.of("count", 0L)));
    }

    private static List<Object> outcome(App app, String signal, Object props) {
        Execution run = app.send(signal, props);
        return List.of(
                // Jackson has its own words for a constructor that threw.
                String.valueOf(run.error()).replaceFirst("(The constructor|Cannot construct).*(from lies)", "$2"),
                Json.write(app.request().state()),
                List.copyOf(app.writtenPaths()),
                app.state().get(state(Sheet.class)));
    }

    private static App app(Converter converter) {
        Sheet first = new Sheet("", 0, ROW, Map.of("a", ROW), List.of(1, 2), new Range(0, 5), new Basket(List.of("i")));
        ModuleDefinition sheet = ModuleDefinition.create()
                .state(first)
                .signal("inRows", sequence(set(moduleState("rows.{props.key}.count"), props("value"))))
                .signal("inRow", sequence(set(moduleState("row.{props.key}"), props("value"))))
                .signal("anywhere", sequence(set(state("{props.key}.count"), props("value"))))
                .signal("counted", sequence(call(PlainWritesTest::counted)))
                .signal(
                        "written",
                        sequence(effect(context -> write(
                                context.state(),
                                new Random(context.get(props("seed").as(Long.class)))))));
        return Engine.builder()
                .root(ModuleDefinition.create()
                        .module("sheet", sheet)
                        .module(
                                "shared",
                                ModuleDefinition.create()
                                        .scope(Scope.APPLICATION)
                                        .state(Map.of("count", 0))))
                .converter(converter)
                .strictness(new Strictness(true))
                .failures((run, error, handled) -> {})
                .build()
                .newApp();
    }

    private static Sheet counted(Sheet old) {
        return new Sheet(old.title + "!", old.count + 1, old.row, old.rows, old.numbers, old.range, old.basket);
    }

    private static void write(State state, Random random) {
        Tag<Object> target = moduleState(any(PATHS, random));
        Object value = any(VALUES, random);
        switch (random.nextInt(8)) {
            case 0 -> state.push(moduleState(any(List.of("numbers", "basket.items"), random)), value);
            case 1 -> state.shift(moduleState(any(List.of("numbers", "basket.items"), random)));
            case 2 -> state.increment(target, random.nextBoolean() ? 3 : Integer.MAX_VALUE);
            case 3 -> state.toggle(target);
            case 4, 5 -> {
                Map<String, Object> source = new LinkedHashMap<>();
                source.put(any(KEYS, random), value);
                source.put(any(KEYS, random), any(VALUES, random));
                state.merge(moduleState(any(List.of("row", "rows.a", "range"), random)), source);
            }
            default -> {
                if (value != null || !target.toString().endsWith("items")) {
                    state.set(target, value);
                }
            }
        }
    }

    private static <T> T any(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
