package io.quarkiverse.cerebral.typed;

import static io.quarkiverse.cerebral.Operators.call;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.entry;
import static io.quarkiverse.cerebral.Tags.item;
import static io.quarkiverse.cerebral.Tags.state;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What is written when a plain method returns its state. */
class ReturnedStateTest {

    static final AtomicInteger TOUCHED = new AtomicInteger();

    record Row(String name, int count) {
        Row {
            TOUCHED.incrementAndGet();
        }

        @Override
        public String name() {
            TOUCHED.incrementAndGet();
            return name;
        }
    }

    record Table(List<Row> rows, Map<String, Row> byName, int version) {}

    private final List<Change> changes = new ArrayList<>();
    private UnaryOperator<Table> edit;
    private Uni<Void> pause = Uni.createFrom().voidItem();
    private App app;

    Table edited(Table table) {
        return edit.apply(table);
    }

    Uni<Table> editedLater(Table table) {
        return pause.replaceWith(edit.apply(table));
    }

    private void start(List<Row> rows, Map<String, Row> byName) {
        app = Engine.builder()
                .root(ModuleDefinition.create()
                        .state(new Table(rows, byName, 0))
                        .signal("edited", sequence(call(this::edited)))
                        .signal("editedLater", sequence(call(this::editedLater))))
                .listener(new ExecutionListener() {
                    @Override
                    public void changed(StepContext step, Change change) {
                        changes.add(change);
                    }
                })
                .build()
                .newApp();
    }

    private List<String> written(UnaryOperator<Table> change) {
        changes.clear();
        edit = change;
        app.run("edited").await().indefinitely();
        return changes.stream()
                .map(made -> made.operator() + " " + made.path()
                        + (made.splice() == null
                                ? ""
                                : " " + made.splice().start() + " -"
                                        + made.splice().count() + " +"
                                        + made.splice().items().size()))
                .toList();
    }

    private List<String> withRows(String names) {
        return written(table -> new Table(rows(names), table.byName(), 0));
    }

    private static List<Row> rows(String names) {
        return names.chars()
                .mapToObj(name -> new Row(Character.toString(name), 0))
                .toList();
    }

    private static Map<String, Row> byName(List<Row> rows) {
        Map<String, Row> byName = new LinkedHashMap<>();
        rows.forEach(row -> byName.put(row.name(), row));
        return byName;
    }

    @Test
    void aListIsWrittenWhereItDiffers() {
        start(rows("abcdef"), Map.of());

        assertThat(withRows("abcdef")).isEmpty();
        assertThat(withRows("abcdefg")).containsExactly("splice rows 6 -0 +1");
        assertThat(withRows("abdefg")).containsExactly("splice rows 2 -1 +0");
        assertThat(withRows("aXdeYg")).containsExactly("set rows.1.name", "set rows.4.name");
        assertThat(withRows("XdeYgh")).containsExactly("splice rows 0 -1 +0", "splice rows 5 -0 +1");
        assertThat(withRows("hgYedX")).containsExactly("splice rows 0 -6 +6");
    }

    @Test
    void aMapIsWrittenByKeyUnlessItsOrderWasChosen() {
        start(List.of(), byName(rows("zb")));

        assertThat(written(table -> new Table(List.of(), new HashMap<>(byName(rows("za"))), 0)))
                .containsExactly("unset byName.b", "set byName.a");
        assertThat(written(table -> new Table(List.of(), new TreeMap<>(table.byName()), 0)))
                .containsExactly("set byName");
        assertThat(app.state().get(state(Table::byName)).keySet()).containsExactly("a", "z");
    }

    @Test
    void whatWasReturnedIsWhatIsRead() {
        start(List.of(), Map.of());
        Random random = new Random(13);
        Supplier<List<Row>> some = () -> random.ints(random.nextInt(9), 0, 8)
                .mapToObj(number -> new Row("r" + number % 4, number / 4))
                .toList();

        for (int i = 0; i < 2000; i++) {
            Table next = new Table(some.get(), byName(some.get()), random.nextInt(2));
            written(table -> next);

            Table read = app.state().get(state(Table.class));
            assertThat(read).isEqualTo(next);
            assertThat(read.byName().keySet())
                    .containsExactlyElementsOf(next.byName().keySet());
        }
    }

    @Test
    void aLargeComponentIsNotWalked() {
        List<Row> many =
                IntStream.range(0, 100_000).mapToObj(i -> new Row("r" + i, 0)).toList();
        start(many, byName(many));
        TOUCHED.set(0);

        assertThat(written(table -> new Table(table.rows(), table.byName(), 1))).containsExactly("set version");
        app.state().update(entry(state(Table::byName), "r7"), row -> new Row(row.name(), 1));
        app.state().increment(item(state(Table::rows), 7).at(Row::count));
        assertThat(written(table -> new Table(
                        table.rows(), table.byName(), table.byName().get("r7").count() + 1)))
                .containsExactly("set version");

        assertThat(TOUCHED).hasValueLessThan(20);
    }

    @Test
    void whatAnotherStepWroteDuringAWaitStays() {
        start(rows("a"), byName(rows("a")));
        CompletableFuture<Void> answer = new CompletableFuture<>();
        pause = Uni.createFrom().completionStage(answer);
        edit = table -> new Table(rows("ac"), byName(rows("ac")), table.version());

        app.send("editedLater");
        written(table -> new Table(rows("ab"), byName(rows("ab")), 1));
        answer.complete(null);

        assertThat(app.state().get(state(Table.class))).isEqualTo(new Table(rows("abc"), byName(rows("abc")), 1));
    }
}
