package io.quarkiverse.cerebral.benchmarks.engine;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.LongFunction;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Runs the first operations for the checksum, and then measures the following ones on the same app. */
@State(Scope.Thread)
public class WorkloadBenchmark {

    @Param("quarkus-cerebral")
    public String peer = "";

    @Param("counter")
    public String workload = "";

    @Param("1")
    public int scale;

    /** The file through which the checksum leaves the forked JVM. */
    @Param("")
    public String checksum = "";

    private LongFunction<Object> operation = i -> i;
    private long next = Workload.CHECKED_OPERATIONS;

    @Setup
    public void prepare() throws Exception {
        Workload chosen = switch (peer) {
            case "by-hand" -> ByHand.of(workload);
            case "camel" -> OnCamel.form();
            default -> OnCerebral.of(workload, scale);
        };
        String sum = Long.toString(chosen.checksum());
        if (!checksum.isEmpty()) {
            Files.writeString(Path.of(checksum), sum);
        }
        operation = chosen.operation();
    }

    @Benchmark
    public Object operation() {
        return operation.apply(next++);
    }
}
