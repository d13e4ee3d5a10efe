package io.quarkiverse.cerebral.runtime.session;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.scope.Limits;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

class MemoryStoreTest extends StoreContract {

    private static final Map<String, String> LARGE = Map.of("value", "x".repeat(10_000));

    @Override
    protected List<Sessions> startNodes(Supplier<EngineBuilder> engine, SessionLimits limits) {
        StateStore store = new MemoryStore(limits, System::currentTimeMillis);
        return List.of(new Sessions(engine.get().build(), store, Optional.empty(), null));
    }

    @Override
    protected long storedSessions() {
        return a.resident().stream().filter(Session::isStored).count();
    }

    @Test
    void largeSessionsGiveWayBeforeTheHeapIsFull() {
        start(new SessionLimits(1000, 200_000, 600_000, 300_000), Limits.DEFAULT);
        ann.post(a, "cart.kept", LARGE);
        ann.get(a, "cart.count");
        for (int i = 0; i < 50; i++) {
            new TestVisitor().post(a, "cart.kept", LARGE);
        }
        assertThat(storedSessions()).isEqualTo(4);
        assertThatThrownBy(() -> ann.post(a, "cart.kept", Map.of("value", "x".repeat(60_000))))
                .hasMessageContaining("quarkus.cerebral.session.max-memory");
        assertThat(ann.get(a, "cart.count")).isEqualTo(1L);
    }

    @Test
    void sessionsThatOnlyWaitCountAgainstTheCap() {
        start(new SessionLimits(5, 1 << 20, 600_000, 300_000), Limits.DEFAULT);
        for (int i = 0; i < 50; i++) {
            new TestVisitor().request(a, app -> app.send("cart.waited", Map.of()));
        }
        assertThat(a.residentCount()).isEqualTo(5);
        assertThat(a.engine.running()).isEqualTo(5);
    }

    @Test
    void theStashDropsWhatIsOldOrTooMuch() {
        start();
        AtomicLong clock = new AtomicLong();
        OneTimeValues stash = new MemoryOneTimeValues(50_000, clock::get);
        for (String key : List.of("first", "second", "third")) {
            stash.put(key, "x".repeat(10_000), Duration.ofMillis(10)).await().indefinitely();
        }
        assertThat(stash.take("first").await().indefinitely()).isNull();
        assertThat(stash.take("second").await().indefinitely()).isNotNull();
        clock.set(10);
        assertThat(stash.take("third").await().indefinitely()).isNull();
    }

    @Test
    void aShortSecretIsRefused() {
        start();
        StateStore store = new MemoryStore(ROOMY, System::currentTimeMillis);
        assertThatThrownBy(() -> new Sessions(Engine.builder().build(), store, Optional.of("short"), null))
                .hasMessage("quarkus.cerebral.session.secret must have at least 32 characters");
    }
}
