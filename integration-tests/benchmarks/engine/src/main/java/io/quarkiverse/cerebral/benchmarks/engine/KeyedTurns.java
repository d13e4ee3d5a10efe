package io.quarkiverse.cerebral.benchmarks.engine;

import static io.quarkiverse.cerebral.Operators.increment;
import static io.quarkiverse.cerebral.Operators.join;
import static io.quarkiverse.cerebral.Operators.sequence;
import static io.quarkiverse.cerebral.Tags.moduleState;
import static io.quarkiverse.cerebral.Tags.props;
import static io.quarkiverse.cerebral.Tags.state;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.keyed.KeyedSettings;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.stream.LongStream;

/** Compares a turn on an instance, and its delivery to the page that has joined, among 100 and among 100,000 instances. */
public final class KeyedTurns {

    private static final int FEW = 100;
    private static final int MANY = 100_000;
    private static final int WARM_UP_ROUNDS = 5;
    private static final int ROUNDS = 11;
    private static final int TURNS = 100_000;

    private final Engine engine;
    private final App writer;
    private final String[] keys;
    private final long[] deliveries;
    private long turns;

    /** Stores that many instances, and joins some of them with a page each. */
    private KeyedTurns(int stored, int joined) {
        ModuleDefinition rooms = ModuleDefinition.create()
                .scope(Scope.APPLICATION)
                .key("room")
                .state(Map.of("count", 0, "topic", "General"))
                .signal("counted", sequence(increment(moduleState("count"))));
        ModuleDefinition root = ModuleDefinition.create()
                .module("rooms", rooms)
                .signal("entered", sequence(join("rooms", props("room"))));
        engine = KeyedModules.install(Engine.builder().root(root), KeyedSettings.DEFAULTS)
                .build();
        writer = engine.newApp();
        String[] all = Workload.names("r", stored);
        for (String key : all) {
            runToEnd(writer, "rooms.counted", key);
        }
        keys = new String[joined];
        deliveries = new long[joined];
        for (int k = 0; k < joined; k++) {
            int page = k;
            keys[k] = all[k * (stored / joined)];
            App app = engine.newApp();
            runToEnd(app, "entered", keys[k]);
            Tag<Long> count = state("rooms." + keys[k] + ".count").as(Long.class);
            app.react("shown", context -> deliveries[page] = context.get(count) - 1, count);
        }
    }

    private static void runToEnd(App app, String signal, String key) {
        Execution execution = app.send(signal, Map.of("room", key));
        if (!execution.isDone() || execution.error() != null) {
            throw new IllegalStateException(execution + " did not run to its end", execution.error());
        }
    }

    private long nanosPerTurn() {
        long start = System.nanoTime();
        for (int i = 0; i < TURNS; i++) {
            runToEnd(writer, "rooms.counted", keys[Workload.scattered(turns++, keys.length)]);
        }
        long nanos = (System.nanoTime() - start) / TURNS;
        if (Arrays.stream(deliveries).anyMatch(seen -> seen != turns / keys.length)) {
            throw new IllegalStateException("A page has not seen every turn of its instance.");
        }
        return nanos;
    }

    private static void measure(int stored, int joined) {
        KeyedTurns bench = new KeyedTurns(stored, joined);
        long[] nanos = LongStream.generate(bench::nanosPerTurn)
                .limit(WARM_UP_ROUNDS + ROUNDS)
                .toArray();
        Arrays.sort(nanos, WARM_UP_ROUNDS, nanos.length);
        System.out.printf(
                Locale.ROOT,
                "{\"stored\":%d,\"joined\":%d,\"nanosPerTurn\":%d}%n",
                stored,
                joined,
                nanos[WARM_UP_ROUNDS + ROUNDS / 2]);
        bench.engine.close();
    }

    /** Smallest first, since the garbage collector's work for a large heap would slow a small case down too. */
    public static void main(String[] arguments) {
        measure(FEW, FEW);
        measure(MANY, FEW);
        measure(MANY, MANY);
    }
}
