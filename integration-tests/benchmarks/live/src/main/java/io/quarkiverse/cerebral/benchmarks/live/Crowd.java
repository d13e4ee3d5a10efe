package io.quarkiverse.cerebral.benchmarks.live;

import static java.util.concurrent.TimeUnit.MINUTES;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;

/** Opens many pages, each for a visitor of its own, then weighs the server's heap and times a change that all of them show. */
public final class Crowd {

    private static final int AT_ONCE = 50;
    private static final int WARM_UP_PAGES = 200;
    private static final int WARM_UP_CHANGES = 20;
    private static final int CHANGES = 21;

    private record Awaited(String text, CountDownLatch pages) {}

    private final HttpClient http;
    private final WebSocketClient sockets;
    private final List<Tab> tabs = new ArrayList<>();
    private volatile Awaited awaited = new Awaited("", new CountDownLatch(0));
    private int sold;

    private Crowd(Vertx vertx, int port) {
        http = vertx.createHttpClient(
                new HttpClientOptions().setDefaultHost("127.0.0.1").setDefaultPort(port));
        sockets = vertx.createWebSocketClient(new WebSocketClientOptions().setMaxConnections(Integer.MAX_VALUE));
    }

    /** The arguments are the server's port on the loopback address, and the number of pages. */
    public static void main(String[] arguments) throws Exception {
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
        try {
            new Crowd(vertx, Integer.parseInt(arguments[0])).measure(Integer.parseInt(arguments[1]));
        } finally {
            vertx.close();
        }
    }

    private void measure(int pages) throws Exception {
        // What the first pages load and cache is not a cost of each page.
        int first = Math.min(WARM_UP_PAGES, pages / 2);
        openUpTo(first);
        change();
        long before = Long.parseLong(call(HttpMethod.GET, "/heap"));
        openUpTo(pages);
        for (int i = 0; i < WARM_UP_CHANGES; i++) {
            change();
        }
        double[] millis = new double[CHANGES];
        for (int i = 0; i < CHANGES; i++) {
            millis[i] = change();
        }
        Arrays.sort(millis);
        long after = Long.parseLong(call(HttpMethod.GET, "/heap"));
        // Shows that no page was closed to make the heap small.
        change();
        System.out.printf(
                Locale.ROOT,
                "{\"workload\":\"live\",\"pages\":%d,\"heapKilobytesPerPage\":%.1f,\"millisToReachAll\":%.0f,\"slowestMillis\":%.0f}%n",
                pages,
                (after - before) / 1000.0 / (pages - first),
                millis[CHANGES / 2],
                millis[CHANGES - 1]);
    }

    private void openUpTo(int pages) throws Exception {
        while (tabs.size() < pages) {
            List<Future<Tab>> opening = new ArrayList<>();
            while (opening.size() < Math.min(AT_ONCE, pages - tabs.size())) {
                opening.add(Tab.open(http, sockets, "/", this::updated));
            }
            tabs.addAll(await(Future.all(opening)).list());
        }
    }

    private void updated(String update) {
        Awaited now = awaited;
        if (update.contains(now.text)) {
            now.pages.countDown();
        }
    }

    /** The milliseconds from posting a signal until the last page has its result. */
    private double change() throws Exception {
        Awaited next = new Awaited(">" + ++sold + " sold<", new CountDownLatch(tabs.size()));
        awaited = next;
        long start = System.nanoTime();
        call(HttpMethod.POST, "/cerebral/signals/hall.sold");
        if (!next.pages.await(1, MINUTES)) {
            throw new IllegalStateException(next.pages.getCount() + " pages never showed the change");
        }
        return (System.nanoTime() - start) / 1e6;
    }

    private String call(HttpMethod method, String path) throws Exception {
        return await(http.request(method, path)
                        .compose(request -> request.send().compose(HttpClientResponse::body)))
                .toString();
    }

    private static <T> T await(Future<T> future) throws Exception {
        return future.toCompletionStage().toCompletableFuture().get(1, MINUTES);
    }
}
