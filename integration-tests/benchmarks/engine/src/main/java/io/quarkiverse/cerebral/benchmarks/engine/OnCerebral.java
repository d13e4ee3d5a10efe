package io.quarkiverse.cerebral.benchmarks.engine;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.merge;
import static io.quarkiverse.cerebral.Operators.push;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Operators.set;
import static io.quarkiverse.cerebral.Operators.shift;
import static io.quarkiverse.cerebral.Operators.toggle;
import static io.quarkiverse.cerebral.Operators.when;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;
import static io.quarkiverse.cerebral.Tags.string;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The workloads on this extension, with text paths. {@link TypedWorkloads} has their typed twins. */
final class OnCerebral {

    private OnCerebral() {}

    /** Makes a workload, with {@code scale} times its usual state, watchers or sessions. */
    static Workload of(String name, int scale) {
        return switch (name) {
            case "counter" -> counter();
            case "form" -> form();
            case "wide" -> wide(100_000 * scale);
            case "list" -> list();
            case "watchers" -> watchers(10_000 * scale);
            case "computed" -> computed();
            case "request" -> request();
            case "sessions" -> sessions(1_000 * scale);
            case "typed-counter" -> TypedWorkloads.counter();
            case "typed-form" -> TypedWorkloads.form();
            case "typed-wide" -> TypedWorkloads.wide(100_000 * scale);
            case "typed-list" -> TypedWorkloads.list();
            case "typed-read" -> TypedWorkloads.read();
            default -> throw new IllegalArgumentException("There is no workload \"" + name + "\".");
        };
    }

    private static ModuleDefinition module(Object state) {
        return ModuleDefinition.create().state(state);
    }

    private static Workload counter() {
        OneSignalApp app = OneSignalApp.of(module(Map.of("count", 0)), increment(state("count")));
        return new Workload(
                i -> app.go(Map.of()),
                results -> LongStream.of(app.state().get(state("count").as(Long.class))));
    }

    private static Workload form() {
        OneSignalApp app = OneSignalApp.of(
                module(new Form()),
                set(state("status"), "saving"),
                set(state("users.{props.id}.name"), props("name")),
                set(state("users.{props.id}.age"), props("age")),
                when(props("age").as(Long.class), age -> age >= 18)
                        .on(true, increment(state("adults")))
                        .on(false, increment(state("minors"))),
                merge(state("users.{props.id}.profile"), Map.of("nick", props("name"), "seen", props("age"))),
                toggle(state("users.{props.id}.active")),
                push(state("recent"), props("id")),
                shift(state("recent")),
                set(state("status"), string("saved {props.id}")));
        return new Workload(
                i -> {
                    Form.Props props = Form.Props.of(i);
                    return app.go(Map.of("id", props.id(), "name", props.name(), "age", props.age()));
                },
                results -> app.state().get(state("").as(Form.class)).digest());
    }

    private static Workload wide(int size) {
        String[] keys = Workload.names("e", size);
        OneSignalApp app = OneSignalApp.of(
                module(Map.of("entries", Workload.keyed(keys, k -> Map.of("id", k, "value", 0)))),
                set(state("entries.{props.key}.value"), props("value")));
        Tag<Long> value = state("entries.{props.key}.value").as(Long.class);
        return new Workload(
                i -> app.go(Map.of("key", keys[Workload.scattered(i, size)], "value", i + 1)),
                results -> Arrays.stream(keys).mapToLong(key -> app.state().get(value, Map.of("key", key))));
    }

    private static Workload list() {
        OneSignalApp app = OneSignalApp.of(
                module(Map.of("items", LongStream.range(0, 10_000).boxed().toList())),
                push(state("items"), props("value")),
                shift(state("items")));
        return new Workload(
                i -> app.go(Map.of("value", 10_000 + i)),
                results -> app.state().get(state("items").listOf(Long.class)).stream()
                        .mapToLong(item -> item));
    }

    private static Workload watchers(int size) {
        String[] keys = Workload.names("c", size);
        long[] firedAndTotal = new long[2];
        ModuleDefinition root = module(Map.of("cells", Workload.keyed(keys, k -> 0)));
        for (int k = 0; k < size; k++) {
            int number = k;
            Tag<Long> cell = state("cells." + keys[k]).as(Long.class);
            root.reaction(
                    keys[k],
                    context -> {
                        firedAndTotal[0]++;
                        firedAndTotal[1] += number + context.get(cell);
                    },
                    cell);
        }
        OneSignalApp app = OneSignalApp.of(root, increment(state("cells.{props.key}")));
        return new Workload(
                i -> app.go(Map.of("key", keys[Workload.scattered(i, size)])), results -> Arrays.stream(firedAndTotal));
    }

    private static Workload computed() {
        ModuleDefinition root = module(Map.of("input", 0));
        for (int k = 1; k <= 5; k++) {
            long addend = k;
            Tag<Long> previous = state(k == 1 ? "input" : "c" + (k - 1)).as(Long.class);
            root.computed("c" + k, reader -> 2 * reader.get(previous) + addend);
        }
        OneSignalApp app = OneSignalApp.of(root, set(state("input"), props("value")));
        Tag<Long> last = state("c5").as(Long.class);
        return new Workload(
                i -> {
                    app.go(Map.of("value", i + 1));
                    return app.state().get(last);
                },
                results -> results.stream().mapToLong(value -> (Long) value));
    }

    private static Workload request() {
        ModuleDefinition root = ModuleDefinition.create();
        String[][] signals = new String[Scripts.MODULES][];
        for (int k = 0; k < signals.length; k++) {
            ModuleDefinition module =
                    module(Map.of("count", 0, "last", 0, "title", "m" + k, "tags", List.of("a", "b", "c")));
            for (int j = 0; j < Scripts.SIGNALS; j++) {
                module.signal(
                        "s" + j,
                        sequence(increment(moduleState("count"), j + 1), set(moduleState("last"), props("n"))));
            }
            root.module("m" + k, module);
            signals[k] = Workload.names("m" + k + ".s", Scripts.SIGNALS);
        }
        Engine engine = Engine.builder().root(root).build();
        return new Workload(
                i -> {
                    App app = engine.newApp();
                    String signal = signals[(int) (i % Scripts.MODULES)][(int) (i / Scripts.MODULES % Scripts.SIGNALS)];
                    OneSignalApp.finished(app.send(signal, Map.of("n", i + 1)));
                    String script = app.getScript();
                    app.close();
                    return script;
                },
                Scripts::digest);
    }

    private static Workload sessions(int size) {
        ModuleDefinition visits = module(Map.of("count", 0))
                .scope(Scope.SESSION)
                .signal("counted", sequence(increment(moduleState("count"))));
        Engine engine = Engine.builder()
                .root(ModuleDefinition.create().module("visits", visits))
                .build();
        App[] visitors = Stream.generate(engine::newApp).limit(size).toArray(App[]::new);
        Tag<Long> count = state("visits.count").as(Long.class);
        return new Workload(
                i -> OneSignalApp.finished(visitors[Workload.scattered(i, size)].send("visits.counted")),
                results -> Arrays.stream(visitors).mapToLong(app -> app.state().get(count)));
    }
}
