package io.quarkiverse.cerebral.benchmarks.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs each workload in a fresh JVM with default flags, and prints a JSON line for it. */
public final class Main {

    private static final String OURS = "quarkus-cerebral";
    private static final List<String> WORKLOADS =
            List.of("counter", "form", "wide", "list", "watchers", "computed", "request");
    private static final List<String> WITH_TYPED = Stream.concat(
                    WORKLOADS.stream(), Stream.of("typed-counter", "typed-form", "typed-wide", "typed-list"))
            .toList();

    private Main() {}

    public static void main(String[] arguments) throws IOException, RunnerException {
        List<String> named = List.of(arguments).subList(1, arguments.length);
        List<String> known = arguments[0].equals("engine")
                ? Stream.concat(WITH_TYPED.stream(), Stream.of("typed-read")).toList()
                : WORKLOADS;
        if (!known.containsAll(named)) {
            System.err.println("The workloads are " + known + ", not " + named + ".");
            System.exit(2);
        }
        switch (arguments[0]) {
            case "engine" -> report(OURS, named.isEmpty() ? WITH_TYPED : named);
            case "by-hand" -> report("by-hand", named.isEmpty() ? WORKLOADS : named);
            case "camel" -> report("camel", List.of("form"));
            case "scaling" -> {
                for (String workload : List.of("wide", "watchers", "sessions")) {
                    compare(workload, measure(workload(OURS, workload, 1)), measure(workload(OURS, workload, 10)));
                }
            }
            case "routes" -> {
                for (RoutesBenchmark.Shape shape : RoutesBenchmark.Shape.values()) {
                    compare(
                            "routes-" + shape.name().toLowerCase(Locale.ROOT),
                            measure(routes(shape, 10)),
                            measure(routes(shape, 1000)));
                }
            }
            default -> throw new IllegalArgumentException("There is no benchmark \"" + arguments[0] + "\".");
        }
    }

    private static void report(String peer, List<String> workloads) throws IOException, RunnerException {
        Path checksum = Files.createTempFile("checksum", ".txt");
        try {
            for (String workload : workloads) {
                double rate = measure(workload(peer, workload, 1).param("checksum", checksum.toString()));
                System.out.printf(
                        Locale.ROOT,
                        "{\"peer\":\"%s\",\"workload\":\"%s\",\"opsPerSecond\":%.0f,\"checksum\":%s}%n",
                        peer,
                        workload,
                        rate,
                        Files.readString(checksum));
            }
        } finally {
            Files.delete(checksum);
        }
    }

    /** Prints the rates at two sizes, and how many times as long one operation takes at the larger. */
    private static void compare(String workload, double usual, double large) {
        System.out.printf(
                Locale.ROOT,
                "{\"workload\":\"%s\",\"usual\":%.0f,\"large\":%.0f,\"timeRatio\":%.2f}%n",
                workload,
                usual,
                large,
                usual / large);
    }

    private static ChainedOptionsBuilder workload(String peer, String workload, int scale) {
        return new OptionsBuilder()
                .include(WorkloadBenchmark.class.getName())
                .param("peer", peer)
                .param("workload", workload)
                .param("scale", Integer.toString(scale));
    }

    private static ChainedOptionsBuilder routes(RoutesBenchmark.Shape shape, int count) {
        return new OptionsBuilder()
                .include(RoutesBenchmark.class.getName())
                .param("shape", shape.name())
                .param("count", Integer.toString(count));
    }

    private static double measure(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.forks(1)
                        .warmupIterations(5)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.seconds(1))
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .runSingle()
                .getPrimaryResult()
                .getScore();
    }
}
