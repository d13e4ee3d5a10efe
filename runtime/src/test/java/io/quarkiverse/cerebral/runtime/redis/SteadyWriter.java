package io.quarkiverse.cerebral.runtime.redis;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.TestVisitor;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/** Adds lines to the application scope through each node until it is closed, and remembers how each write ended. */
final class SteadyWriter implements AutoCloseable {

    final List<String> acknowledged = Collections.synchronizedList(new ArrayList<>());
    final List<RuntimeException> failures = new CopyOnWriteArrayList<>();

    private final List<Thread> threads = new ArrayList<>();
    private volatile boolean stopped;

    SteadyWriter(Sessions... nodes) {
        for (Sessions node : nodes) {
            String name = "w" + threads.size() + '-';
            threads.add(new Thread(() -> write(node, name)));
        }
        threads.forEach(Thread::start);
        awaitProgress();
    }

    void awaitProgress() {
        int before = acknowledged.size();
        RedisScenario.eventually(() -> assertThat(acknowledged.size()).isGreaterThan(before + 20));
    }

    /** Stops, and checks that the node has each acknowledged write, and no write twice. */
    void assertStoredOnce(Sessions node) throws InterruptedException {
        close();
        List<Object> lines = List.copyOf((List<?>) new TestVisitor().get(node, "stock.lines"));
        assertThat(lines).doesNotHaveDuplicates().containsAll(acknowledged);
    }

    @Override
    public void close() throws InterruptedException {
        stopped = true;
        for (Thread thread : threads) {
            thread.join();
        }
    }

    private void write(Sessions node, String name) {
        TestVisitor visitor = new TestVisitor();
        for (int i = 0; !stopped; i++) {
            try {
                visitor.post(node, "stock.added", Map.of("line", name + i));
                acknowledged.add(name + i);
            } catch (RuntimeException e) {
                failures.add(e);
            }
            LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
        }
    }
}
