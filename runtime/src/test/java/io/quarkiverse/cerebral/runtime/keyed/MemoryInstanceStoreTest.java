package io.quarkiverse.cerebral.runtime.keyed;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.session.MemoryStore;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.StoreContract;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class MemoryInstanceStoreTest extends InstanceStoreContract {

    @Override
    protected List<Sessions> startNodes(Supplier<EngineBuilder> engine) {
        MemoryStore store = new MemoryStore(StoreContract.ROOMY, System::currentTimeMillis);
        return List.of(new Sessions(engine.get().build(), store, Optional.empty(), null));
    }

    @Override
    protected boolean holdsAnything() {
        return !storedKeys().isEmpty();
    }

    @Test
    void instancesTogetherKeepToTheirShareOfTheHeap() {
        start(new KeyedSettings(10, 100, 5000, 8000, 100, 4, 20, 200, Duration.ofMinutes(5), Map.of()));
        say(a, "hall", "x".repeat(1000));
        assertThatThrownBy(() -> say(a, "attic", "x".repeat(1000)))
                .hasMessage(
                        "Instances cannot take more than 8000 bytes of the heap (quarkus.cerebral.limits.instance-memory).");
        assertThat(read(a, "attic", "lines")).isEqualTo(List.of());

        ann.post(a, "rooms.cleared", Map.of("room", "hall"));
        say(a, "attic", "x".repeat(1000));
        assertThat(storedKeys()).containsExactly("hall", "attic");
    }
}
