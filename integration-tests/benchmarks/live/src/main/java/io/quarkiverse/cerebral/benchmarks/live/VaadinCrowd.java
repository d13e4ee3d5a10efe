package io.quarkiverse.cerebral.benchmarks.live;

import static io.quarkiverse.cerebral.benchmarks.live.EventRate.await;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.WebSocketClient;
import io.vertx.core.http.WebSocketClientOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Does to the application in {@code src/vaadin} what {@link Crowd} and {@link EventRate} do to this one. */
public final class VaadinCrowd {

    private static final int WARM_UP_PAGES = 200;

    private final HttpClient http;
    private final WebSocketClient sockets;
    private final int port;
    private final List<VaadinTab> tabs = new ArrayList<>();
    private final List<Future<Void>> pushes = new ArrayList<>();

    private VaadinCrowd(Vertx vertx, int port) {
        this.port = port;
        http = vertx.createHttpClient(
                new HttpClientOptions().setDefaultHost("127.0.0.1").setDefaultPort(port),
                new PoolOptions().setHttp1MaxSize(EventRate.VISITORS));
        sockets = vertx.createWebSocketClient(new WebSocketClientOptions().setMaxConnections(Integer.MAX_VALUE));
    }

    /** The arguments are the server's port on the loopback address, and the number of pages. */
    public static void main(String[] arguments) throws Exception {
        Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
        try {
            new VaadinCrowd(vertx, Integer.parseInt(arguments[0])).measure(Integer.parseInt(arguments[1]));
        } finally {
            vertx.close();
        }
    }

    private void measure(int pages) throws Exception {
        openUpTo(WARM_UP_PAGES);
        connectAll();
        long before = heap();
        openUpTo(WARM_UP_PAGES + pages);
        long withoutSockets = heap();
        connectAll();
        // Shows that every page and socket is there.
        call(HttpMethod.POST, "/sold");
        await(Future.all(pushes));
        System.out.printf(
                Locale.ROOT,
                "{\"workload\":\"vaadin\",\"pages\":%d,\"heapKilobytesPerPage\":%.1f,\"withoutItsSocket\":%.1f}%n",
                pages,
                (heap() - before) / 1000.0 / pages,
                (withoutSockets - before) / 1000.0 / pages);
        openUpTo(tabs.size() + EventRate.VISITORS);
        EventRate.measure("vaadin-events", tabs.subList(tabs.size() - EventRate.VISITORS, tabs.size()));
    }

    private void openUpTo(int pages) throws Exception {
        while (tabs.size() < pages) {
            tabs.add(await(VaadinTab.open(http)));
        }
    }

    private void connectAll() throws Exception {
        for (VaadinTab tab : tabs.subList(pushes.size(), tabs.size())) {
            Promise<Void> pushed = Promise.promise();
            pushes.add(pushed.future());
            await(tab.connect(sockets, port, "\"1 sold\"", pushed));
        }
    }

    private long heap() throws Exception {
        return Long.parseLong(call(HttpMethod.GET, "/heap"));
    }

    private String call(HttpMethod method, String path) throws Exception {
        return await(http.request(method, path)
                        .compose(request -> request.send().compose(HttpClientResponse::body)))
                .toString();
    }
}
