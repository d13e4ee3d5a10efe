package io.quarkiverse.cerebral.benchmarks.live;

import static java.util.concurrent.TimeUnit.MINUTES;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.WebSocketClient;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Times a change to one row of a short and of a long list, from the event to its update. */
public final class RowChanges {

    private static final int[] SIZES = {100, 10_000};
    private static final int CHANGES = 3001;
    private static final int ROUNDS = 3;

    /** One view reads the list with {@code state:}, and the other through a declared parameter. */
    private static final String[] PAGES = {"ledger", "typed-ledger"};

    private RowChanges() {}

    /** The argument is the server's port on the loopback address. */
    public static void main(String[] arguments) throws Exception {
        Vertx vertx = Vertx.vertx();
        try {
            HttpClient http = vertx.createHttpClient(
                    new HttpClientOptions().setDefaultHost("127.0.0.1").setDefaultPort(Integer.parseInt(arguments[0])));
            WebSocketClient sockets = vertx.createWebSocketClient();
            for (int round = 0; round < ROUNDS; round++) {
                for (String page : PAGES) {
                    for (int size : SIZES) {
                        String result = measure(http, sockets, page, size);
                        // The earlier rounds warm up.
                        if (round == ROUNDS - 1) {
                            System.out.println(result);
                        }
                    }
                }
            }
        } finally {
            vertx.close();
        }
    }

    private static String measure(HttpClient http, WebSocketClient sockets, String page, int size) throws Exception {
        BlockingQueue<String> updates = new LinkedBlockingQueue<>();
        Tab tab = Tab.open(http, sockets, "/" + page + "/" + size, updates::add)
                .toCompletionStage()
                .toCompletableFuture()
                .get(1, MINUTES);
        long[] nanos = new long[CHANGES];
        int[] bytes = new int[CHANGES];
        for (int i = 0; i < CHANGES; i++) {
            long start = System.nanoTime();
            tab.run(i + 2, "ledger.counted");
            String update = "";
            while (!update.contains("counted " + (i + 1) + "<")) {
                update = updates.poll(1, MINUTES);
                if (update == null) {
                    throw new IllegalStateException("The row never showed its change");
                }
                bytes[i] += update.length();
            }
            nanos[i] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        Arrays.sort(bytes);
        return String.format(
                Locale.ROOT,
                "{\"workload\":\"live-row\",\"page\":\"%s\",\"rows\":%d,\"millis\":%.3f,\"bytes\":%d}",
                page,
                size,
                nanos[CHANGES / 2] / 1e6,
                bytes[CHANGES / 2]);
    }
}
