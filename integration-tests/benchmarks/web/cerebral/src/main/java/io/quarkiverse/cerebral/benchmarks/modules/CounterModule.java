package io.quarkiverse.cerebral.benchmarks.modules;

import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.InitialState;
import io.quarkiverse.cerebral.Signal;

/** The engine's typed-counter workload, as an application declares it. */
@CerebralModule("counter")
public class CounterModule {

    public record Counter(long count) {}

    @InitialState
    Counter initial() {
        return new Counter(0);
    }

    @Signal
    Counter counted(Counter counter) {
        return new Counter(counter.count() + 1);
    }
}
