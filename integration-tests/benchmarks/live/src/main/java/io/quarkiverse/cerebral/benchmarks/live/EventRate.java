package io.quarkiverse.cerebral.benchmarks.live;

import static java.util.concurrent.TimeUnit.MINUTES;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** Counts the clicks that a server answers in a second, when each of 50 visitors clicks again as soon as the last one shows. */
public final class EventRate {

    static final int VISITORS = 50;

    private static final int WARM_UP_MILLIS = 20_000;
    private static final int ROUND_MILLIS = 2000;
    private static final int ROUNDS = 5;

    interface Visitor {
        /** Clicks an "Add" button. Succeeds when the page shows the new count. */
        Future<?> addToCart();
    }

    private final AtomicLong answered = new AtomicLong();
    private volatile @Nullable Throwable failure;
    private volatile boolean stopped;

    private EventRate() {}

    /** The argument is the server's port on the loopback address. */
    public static void main(String[] arguments) throws Exception {
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
        try {
            HttpClient http = vertx.createHttpClient(
                    new HttpClientOptions().setDefaultHost("127.0.0.1").setDefaultPort(Integer.parseInt(arguments[0])));
            WebSocketClient sockets =
                    vertx.createWebSocketClient(new WebSocketClientOptions().setMaxConnections(VISITORS));
            List<Visitor> visitors = new ArrayList<>();
            while (visitors.size() < VISITORS) {
                LiveVisitor visitor = new LiveVisitor();
                visitor.tab = await(Tab.open(http, sockets, "/", visitor::updated));
                visitors.add(visitor);
            }
            measure("live-events", visitors);
        } finally {
            vertx.close();
        }
    }

    static void measure(String workload, List<? extends Visitor> visitors) throws InterruptedException {
        EventRate rate = new EventRate();
        visitors.forEach(rate::keepClicking);
        Thread.sleep(WARM_UP_MILLIS);
        double[] rates = new double[ROUNDS];
        for (int i = 0; i < ROUNDS; i++) {
            long start = System.nanoTime();
            long before = rate.answered.get();
            Thread.sleep(ROUND_MILLIS);
            rates[i] = (rate.answered.get() - before) * 1e9 / (System.nanoTime() - start);
        }
        rate.stopped = true;
        if (rate.failure != null) {
            throw new IllegalStateException("A click failed", rate.failure);
        }
        Arrays.sort(rates);
        if (rates[0] == 0) {
            throw new IllegalStateException("The clicks were not answered");
        }
        System.out.printf(Locale.ROOT, "{\"workload\":\"%s\",\"eventsPerSecond\":%.0f}%n", workload, rates[ROUNDS / 2]);
    }

    private void keepClicking(Visitor visitor) {
        if (!stopped) {
            visitor.addToCart().onFailure(cause -> failure = cause).onSuccess(shown -> {
                answered.incrementAndGet();
                keepClicking(visitor);
            });
        }
    }

    static <T> T await(Future<T> future) throws Exception {
        return future.toCompletionStage().toCompletableFuture().get(1, MINUTES);
    }

    private static final class LiveVisitor implements Visitor {
        private volatile @Nullable Tab tab;
        private volatile Promise<Void> shown = Promise.promise();
        private volatile int count = 1;

        @Override
        public Future<?> addToCart() {
            Promise<Void> next = Promise.promise();
            int event = count + 1;
            count = event;
            shown = next;
            Objects.requireNonNull(tab).run(event, "cart.added");
            return next.future();
        }

        void updated(String update) {
            if (update.contains(">" + count + " in your cart<")) {
                shown.tryComplete();
            }
        }
    }
}
