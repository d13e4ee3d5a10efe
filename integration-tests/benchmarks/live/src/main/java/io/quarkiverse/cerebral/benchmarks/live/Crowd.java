package io.quarkiverse.cerebral.benchmarks.live;

import static io.quarkiverse.cerebral.benchmarks.live.EventRate.await;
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
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Opens many pages, each for a visitor of its own, and as many hand-written sockets. It weighs the server's heap for
 * each kind, and times a change that all of them show.
 */
public final class Crowd {

    private static final int AT_ONCE = 50;
    private static final int WARM_UP_PAGES = 200;
    private static final int WARM_UP_ROUNDS = 3;
    private static final int ROUNDS = 7;
    private static final int CHANGES = 10;

    private final HttpClient http;
    private final WebSocketClient sockets;
    private final int port;

    private Crowd(Vertx vertx, int port) {
        this.port = port;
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
        Audience live = new Audience("/cerebral/signals/hall.sold", shown -> Tab.open(http, sockets, "/", shown));
        Audience byHand = new Audience(
                "/by-hand/sold",
                shown -> sockets.connect(Tab.handshake(port, BroadcastSocket.PATH))
                        .map(socket -> socket.textMessageHandler(shown::accept)));
        double liveKilobytes = live.weigh(pages);
        double byHandKilobytes = byHand.weigh(pages);
        for (int i = 0; i < WARM_UP_ROUNDS; i++) {
            live.round();
            byHand.round();
        }
        double[] liveMillis = new double[ROUNDS];
        double[] byHandMillis = new double[ROUNDS];
        for (int i = 0; i < ROUNDS; i++) {
            liveMillis[i] = live.round();
            byHandMillis[i] = byHand.round();
        }
        print("live", pages, liveKilobytes, liveMillis);
        print("live-by-hand", pages, byHandKilobytes, byHandMillis);
    }

    private static void print(String workload, int pages, double kilobytes, double[] millis) {
        Arrays.sort(millis);
        System.out.printf(
                Locale.ROOT,
                "{\"workload\":\"%s\",\"pages\":%d,\"heapKilobytesPerPage\":%.1f,\"millisToReachAll\":%.0f,\"slowestMillis\":%.0f}%n",
                workload,
                pages,
                kilobytes,
                millis[ROUNDS / 2],
                millis[ROUNDS - 1]);
    }

    private record Awaited(String text, CountDownLatch pages) {}

    /** The pages of one kind. */
    private final class Audience {
        private final String changePath;
        private final Function<Consumer<String>, Future<?>> opener;
        private volatile Awaited awaited = new Awaited("", new CountDownLatch(0));
        private int size;
        private int sold;

        Audience(String changePath, Function<Consumer<String>, Future<?>> opener) {
            this.changePath = changePath;
            this.opener = opener;
        }

        /** Opens the pages, and gives the kilobytes of heap for each. */
        double weigh(int pages) throws Exception {
            // What the first pages load and cache is not a cost of each page.
            int first = Math.min(WARM_UP_PAGES, pages / 2);
            openUpTo(first);
            change();
            rest();
            long before = Long.parseLong(call(HttpMethod.GET, "/heap"));
            openUpTo(pages);
            change();
            rest();
            long after = Long.parseLong(call(HttpMethod.GET, "/heap"));
            return (after - before) / 1000.0 / (pages - first);
        }

        private void openUpTo(int pages) throws Exception {
            while (size < pages) {
                List<Future<?>> opening = new ArrayList<>();
                for (; size < pages && opening.size() < AT_ONCE; size++) {
                    opening.add(opener.apply(this::shown));
                }
                await(Future.all(opening));
            }
        }

        private void shown(String message) {
            Awaited now = awaited;
            if (message.contains(now.text)) {
                now.pages.countDown();
            }
        }

        /** The mean of changes that follow each other at once, so that the work of confirming them counts too. */
        double round() throws Exception {
            double millis = 0;
            for (int i = 0; i < CHANGES; i++) {
                millis += change();
            }
            rest();
            return millis / CHANGES;
        }

        /** Lets the last confirmations arrive. */
        private void rest() throws InterruptedException {
            Thread.sleep(Tab.CONFIRM_DELAY_MILLIS * 3 / 2);
        }

        /** The milliseconds from posting a change until the last page has its result. */
        private double change() throws Exception {
            Awaited next = new Awaited(">" + ++sold + " sold<", new CountDownLatch(size));
            awaited = next;
            long start = System.nanoTime();
            call(HttpMethod.POST, changePath);
            if (!next.pages.await(1, MINUTES)) {
                throw new IllegalStateException(next.pages.getCount() + " pages never showed the change");
            }
            return (System.nanoTime() - start) / 1e6;
        }
    }

    private String call(HttpMethod method, String path) throws Exception {
        return await(http.request(method, path)
                        .compose(request -> request.send().compose(HttpClientResponse::body)))
                .toString();
    }
}
