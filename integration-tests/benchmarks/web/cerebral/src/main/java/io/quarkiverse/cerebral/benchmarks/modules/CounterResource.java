package io.quarkiverse.cerebral.benchmarks.modules;

import static io.quarkiverse.cerebral.Tags.state;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.benchmarks.modules.CounterModule.Counter;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;

/** Sends the counter's signal through the injected API for a second, each time with all the contexts that Quarkus carries. */
@Path("/in-application")
@NonBlocking
public class CounterResource {

    public record Result(long opsPerSecond, long checksum) {}

    private static final int BATCH = 1000;

    private final Cerebral cerebral;
    private final State state;

    CounterResource(Cerebral cerebral, State state) {
        this.cerebral = cerebral;
        this.state = state;
    }

    @POST
    public Result measure() {
        long checksum = sendBatch();
        long start = System.nanoTime();
        long count;
        long nanos;
        do {
            count = sendBatch();
            nanos = System.nanoTime() - start;
        } while (nanos < 1_000_000_000);
        return new Result(Math.round((count - checksum) * 1e9 / nanos), checksum);
    }

    private long sendBatch() {
        for (int i = 0; i < BATCH; i++) {
            cerebral.send("counter.counted");
        }
        return state.get(state(Counter::count));
    }
}
