package io.quarkiverse.cerebral.processes;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

/** Threads that write to books through every node, and remember what was acknowledged. Nothing is sent twice. */
final class Writers implements AutoCloseable {

    static final List<String> BOOKS = List.of("ledger", "notes");

    /** Ids are unique over all tests, which share the ledger. */
    private static final AtomicInteger SENT = new AtomicInteger();

    private final List<String> books;
    private final Map<String, Set<String>> acknowledged = new HashMap<>();
    private final Map<AppProcess, AtomicInteger> progress = new HashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Future<?>> running = new ArrayList<>();
    private volatile boolean stopped;

    Writers(HttpVisitor visitor, AppProcess... nodes) {
        this(visitor, BOOKS, nodes);
    }

    Writers(HttpVisitor visitor, List<String> books, AppProcess... nodes) {
        this.books = books;
        books.forEach(book -> acknowledged.put(book, ConcurrentHashMap.newKeySet()));
        for (AppProcess node : nodes) {
            AtomicInteger count = new AtomicInteger();
            progress.put(node, count);
            for (String book : books) {
                for (int i = 0; i < 2; i++) {
                    running.add(threads.submit(() -> write(visitor, node, book, count)));
                }
            }
        }
    }

    private void write(HttpVisitor visitor, AppProcess node, String book, AtomicInteger count) {
        for (int id = SENT.incrementAndGet(); !stopped; id = SENT.incrementAndGet()) {
            boolean stored = visitor.signal(node, book + ".recorded", "w" + id) == 200;
            if (stored) {
                acknowledged.get(book).add("w" + id);
                count.addAndGet(book.equals(books.get(0)) ? 1 : 0);
            }
            LockSupport.parkNanos(Duration.ofMillis(stored ? 10 : 100).toNanos());
        }
    }

    /** Waits until the node has acknowledged twenty more writes to the first book. */
    void awaitProgress(AppProcess node) {
        int before = progress.get(node).get();
        await().atMost(Duration.ofMinutes(1)).until(() -> progress.get(node).get() >= before + 20);
    }

    Set<String> acknowledged(String book) {
        return acknowledged.get(book);
    }

    @Override
    public void close() throws Exception {
        stopped = true;
        threads.shutdown();
        for (Future<?> thread : running) {
            thread.get();
        }
    }
}
