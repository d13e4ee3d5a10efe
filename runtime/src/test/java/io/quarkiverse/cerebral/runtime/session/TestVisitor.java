package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Subscription;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;

/** Somebody with a cookie jar, whose requests go the way that the endpoints take them. */
public final class TestVisitor {

    public static final Duration PATIENCE = Duration.ofSeconds(60);

    public volatile String cookie;
    public volatile String user;

    public <T> T request(Sessions node, Function<App, T> work) {
        Request request = new Request();
        App app = node.appFor(request);
        try {
            SessionAccess.of(app).refresh().await().atMost(PATIENCE);
            return work.apply(app);
        } finally {
            request.answer();
            app.close();
        }
    }

    public Object get(Sessions node, String path) {
        return request(node, app -> app.state().get(Tags.state(path)));
    }

    public Execution post(Sessions node, String signal) {
        return post(node, signal, Map.of());
    }

    public Execution post(Sessions node, String signal, Map<String, ?> props) {
        return Uni.createFrom()
                .completionStage(start(node, signal, props))
                .await()
                .atMost(PATIENCE);
    }

    public CompletableFuture<Execution> start(Sessions node, String signal, Map<String, ?> props) {
        Request request = new Request();
        App app = node.appFor(request);
        return SessionAccess.of(app)
                .refreshBefore(app.signal(signal).scope())
                .chain(() -> app.run(signal, props))
                .eventually(() -> {
                    request.answer();
                    app.close();
                })
                .subscribeAsCompletionStage();
    }

    /** Opens a live page that shows the value at a path. */
    public Page open(Sessions node, String path) {
        App app = node.appFor(new Request());
        SessionAccess.of(app).refresh().await().atMost(PATIENCE);
        return new Page(app, Path.parse(path));
    }

    public static final class Page implements AutoCloseable {
        public volatile Object shown;
        public volatile boolean ended;
        private final App app;
        private final Path path;
        private final Subscription subscription;

        private Page(App app, Path path) {
            this.app = app;
            this.path = path;
            SessionAccess.of(app).hold(() -> ended = true);
            subscription = app.subscribe(this::render);
            render();
        }

        private synchronized void render() {
            Reader reader = app.reader();
            Reads reads = reader.track();
            shown = reader.read(path);
            subscription.watch(reads);
        }

        @Override
        public void close() {
            app.close("the page closed");
        }
    }

    private final class Request implements VisitorRequest {
        private final String sent = cookie;
        private final String name = user;
        private final List<Runnable> tasks = new ArrayList<>();
        private volatile boolean answered;

        void answer() {
            tasks.forEach(Runnable::run);
            answered = true;
        }

        @Override
        public String cookie() {
            return sent;
        }

        @Override
        public String user() {
            return name;
        }

        @Override
        public Uni<Void> authenticate() {
            return null;
        }

        @Override
        public boolean isListening() {
            return !answered;
        }

        @Override
        public void setCookie(String value) {
            cookie = value;
        }

        @Override
        public void markPrivate() {}

        @Override
        public void beforeAnswer(Runnable task) {
            tasks.add(task);
        }
    }
}
