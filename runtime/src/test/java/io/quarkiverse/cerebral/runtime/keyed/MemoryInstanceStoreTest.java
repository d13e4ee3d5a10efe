package io.quarkiverse.cerebral.runtime.keyed;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static io.quarkiverse.cerebral.runtime.session.StoreContract.await;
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

    private void startWithWorkers() {
        a = startNodes(() -> builder(chat.root(), KeyedSettings.DEFAULTS).carrier(Chat.WORKERS))
                .get(0);
        b = a;
    }

    @Test
    void aBlockingSignalEndsBeforeTheNextBroadcastAndIsCancelledWhenItsPageLeaves() {
        startWithWorkers();
        try (ChatPage stays = new ChatPage(a, "hall", null, "lines");
                ChatPage leaves = new ChatPage(a, "hall", null, "lines")) {
            ann.post(a, "rooms.changed", Map.of("room", "hall", "text", "slow"));
            ann.post(a, "rooms.noticed", Map.of("room", "hall", "text", "quick"));
            leaves.run("visit.left", Map.of("room", "hall"));
            await(() -> leaves.app.request().running() == 0);
            chat.go.complete(null);

            await(() -> stays.get("visit.notices").equals(List.of("slow", "quick")));
            assertThat(leaves.get("visit.notices")).isEqualTo(List.of());
        }
    }

    @Test
    void aPageThatFallsFarBehindRoutesAgain() {
        startWithWorkers();
        try (ChatPage page = new ChatPage(a, "hall", null, "lines")) {
            ann.post(a, "rooms.changed", Map.of("room", "hall", "text", "slow"));
            for (int i = 1; i <= 1001; i++) {
                ann.post(a, "rooms.noticed", Map.of("room", "hall", "text", "n" + i));
            }
            chat.go.complete(null);

            await(() -> page.get("visit.notices").equals(List.of("slow", "n1001")));
            assertThat(page.reroutes).hasValue(1);
        }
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
