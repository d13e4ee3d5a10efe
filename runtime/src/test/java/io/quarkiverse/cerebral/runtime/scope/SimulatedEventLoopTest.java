package io.quarkiverse.cerebral.runtime.scope;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.runtime.types.Strictness;
import org.junit.jupiter.api.Test;

class SimulatedEventLoopTest {

    @Test
    void withoutStrictBlockingIsAllowedAndReported() {
        Strictness lenient = new Strictness(false);
        SimulatedEventLoop.swap(lenient);
        try {
            assertThat(new SimulatedEventLoop().isInIOThread()).isFalse();
        } finally {
            SimulatedEventLoop.swap(null);
        }
        assertThat(lenient.warnings())
                .singleElement()
                .asString()
                .contains("outside this test it runs on the event loop");
    }
}
