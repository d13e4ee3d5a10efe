package io.quarkiverse.cerebral.runtime.keyed;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Subscription;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.session.TestVisitor;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.awaitility.Awaitility;

/** A connected page in a room, which shows one component of it as a region would. */
public final class ChatPage implements PageNavigation, AutoCloseable {

    public final App app;
    public final Memberships memberships;
    public final AtomicInteger wakes = new AtomicInteger();
    public final AtomicInteger reroutes = new AtomicInteger();
    public volatile Object shown;
    private final Path path;
    private final Subscription subscription;

    public ChatPage(Sessions node, String room, String name, String component) {
        app = node.newApp(null);
        path = Path.of("rooms", room, component);
        memberships = Memberships.of(app);
        run("visit.entered", name == null ? Map.of("room", room) : Map.of("room", room, "name", name));
        memberships.openPage(this);
        memberships.connected();
        subscription = app.subscribe(() -> {
            wakes.incrementAndGet();
            render();
        });
        render();
    }

    @Override
    public Uni<?> settled() {
        return Uni.createFrom().voidItem();
    }

    @Override
    public Uni<?> routeAgain() {
        return Uni.createFrom().item(reroutes::incrementAndGet);
    }

    public void run(String signal, Map<String, ?> props) {
        app.run(signal, props).await().atMost(TestVisitor.PATIENCE);
    }

    public Object get(String dotted) {
        return app.state().get(state(dotted));
    }

    private synchronized void render() {
        Reader reader = app.reader();
        Reads reads = reader.track();
        try {
            shown = reader.read(path);
        } catch (IllegalStateException e) {
            shown = e.getMessage();
        }
        subscription.watch(reads);
    }

    public void awaitShown(Object expected) {
        Awaitility.await()
                .atMost(TestVisitor.PATIENCE)
                .pollInterval(Duration.ofMillis(5))
                .untilAsserted(() -> assertThat(shown).isEqualTo(expected));
    }

    @Override
    public void close() {
        app.close("the page closed");
    }
}
