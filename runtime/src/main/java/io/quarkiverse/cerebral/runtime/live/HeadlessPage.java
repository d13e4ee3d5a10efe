package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage.Event;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage.FileHeader;
import io.quarkiverse.cerebral.runtime.live.protocol.MessageCodec;
import io.quarkiverse.cerebral.runtime.live.protocol.Patch;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage;
import io.quarkiverse.cerebral.runtime.live.region.RegionTree;
import io.quarkiverse.cerebral.runtime.live.upload.UploadSpace;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.view.Views;
import io.quarkiverse.cerebral.runtime.web.Problem;
import io.quarkus.qute.Engine;
import io.smallrye.mutiny.Uni;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Drives a real live page without a browser, for the test kit. It does nothing but in {@link #settle}, on that thread. */
public final class HeadlessPage {

    private static final PageLimits LIMITS = new PageLimits(
            Integer.MAX_VALUE,
            PageLimits.LARGEST_PART,
            Integer.MAX_VALUE,
            Integer.MAX_VALUE,
            Duration.ZERO,
            Duration.ZERO,
            Duration.ZERO);

    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final TestClient client = new TestClient();
    private final Views views;
    private final LivePage page;
    private final Map<String, String> regions = new HashMap<>();
    private final List<String> history = new ArrayList<>();
    private int at;
    private @Nullable String view;
    private long sent;
    private long answered;
    private @Nullable Problem failure;
    private @Nullable Throwable fault;
    private boolean left;
    private boolean replacing;

    public HeadlessPage(App app, Engine qute, String url) {
        Routing routing = Routing.of(app.engine());
        views = new Views(qute);
        history.add(url);
        PageServices services = new PageServices(
                LIMITS,
                (delay, task) -> () -> {},
                routing,
                routing.binder(app.engine()),
                new UploadSpace(
                        Path.of(System.getProperty("java.io.tmpdir")), Long.MAX_VALUE, Long.MAX_VALUE, Runnable::run),
                new PageRegistry<>(1, 1, 1, displaced -> {}),
                views::html,
                this::problemOf);
        var address =
                new PageAddressBar.Address("http://app.test", routing.options().mount(), url);
        page = new LivePage(services, app, new RegionTree(app, routing.navigator(app)), address, client, tasks::add);
        services.registry().add(page, "", "");
        app.scope(Scope.SESSION).onClose(page::sessionEnded);
        page.open();
    }

    /** A test is to see the server's own faults as they are. */
    private Problem problemOf(Throwable thrown) {
        Problem expected = PageFailures.expected(thrown);
        if (expected == null) {
            fault = thrown;
        }
        return expected != null ? expected : new Problem(500, thrown.toString(), List.of());
    }

    /** Routes the URL. */
    public void start() {
        page.connector.startAfresh(client, join());
    }

    /** Shows a view without routing. */
    public void show(String name) {
        page.updates.show(views.template(name));
        page.connector.resume(client, client, join());
    }

    private ClientMessage.Join join() {
        return new ClientMessage.Join(MessageCodec.VERSION, "", 0, "/");
    }

    /**
     * Runs an exposed signal.
     *
     * @param fields texts and {@link FileValue}s
     */
    public void run(String signal, List<Map.Entry<String, Object>> fields) {
        List<Map.Entry<String, Object>> texts = new ArrayList<>();
        List<FileValue> files = new ArrayList<>();
        List<FileHeader> headers = new ArrayList<>();
        for (Map.Entry<String, Object> field : fields) {
            if (field.getValue() instanceof FileValue file) {
                files.add(file);
                headers.add(new FileHeader(field.getKey(), file.name(), file.type(), file.size()));
            } else {
                texts.add(field);
            }
        }
        long upload = 0;
        if (!files.isEmpty()) {
            upload = sent + 1;
            send(new ClientMessage.Upload(upload, signal, headers));
            settle();
            if (failure != null) {
                return;
            }
            transfer(files);
        }
        send(new ClientMessage.Run(sent + 1, signal, texts, upload, null, false));
    }

    private void transfer(List<FileValue> files) {
        var all = new ByteArrayOutputStream();
        for (FileValue file : files) {
            try (InputStream in = Files.newInputStream(file.path())) {
                in.transferTo(all);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        byte[] bytes = all.toByteArray();
        for (int from = 0; from < bytes.length; from += LIMITS.partSize()) {
            page.events.receive(
                    client, Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + LIMITS.partSize())));
        }
    }

    /** Whether the next event's moves make no new history entry, as with {@code data-replace}. */
    public void replaceHistory(boolean replace) {
        replacing = replace;
    }

    public void follow(String url) {
        send(new ClientMessage.Navigate(sent + 1, url, ClientMessage.Way.LINK));
    }

    /** Goes back or forward, and says whether the history has such an entry. */
    public boolean go(int steps) {
        if (at + steps < 0 || at + steps >= history.size()) {
            return false;
        }
        at += steps;
        replacing = false;
        send(new ClientMessage.Navigate(sent + 1, url(), ClientMessage.Way.HISTORY));
        return true;
    }

    private void send(Event event) {
        sent = event.id();
        failure = null;
        page.events.receive(client, event, 0);
    }

    /** Does all that the page can do now, and says whether nothing that was sent is still under way. */
    public boolean settle() {
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
        }
        return left || fault != null || ((view != null || failure != null) && answered == sent);
    }

    /** Null if no view was shown. */
    public @Nullable String html() {
        return view == null ? null : Patch.assemble(view, regions);
    }

    public String url() {
        return history.get(at);
    }

    /** Whether a browser would now load a document by itself. */
    public boolean hasLeft() {
        return left;
    }

    /** Why the last event, or something since, was refused. */
    public @Nullable Problem failure() {
        return failure;
    }

    /** An error of the server's since the last call. */
    public @Nullable Throwable takeFault() {
        Throwable taken = fault;
        fault = null;
        return taken;
    }

    public void close() {
        page.close(PageConnection.CloseCode.RETRY);
        settle();
    }

    private void apply(ServerMessage.Update update) {
        view = update.patch().view() != null ? update.patch().view() : view;
        regions.putAll(update.patch().regions());
        for (ServerMessage.Move move : update.moves()) {
            left |= move.load();
            if (!move.replace() && !(replacing && answered < sent)) {
                history.subList(++at, history.size()).clear();
                history.add(move.url());
            }
            history.set(at, move.url());
        }
        for (ServerMessage.Done done : update.done()) {
            answered = Math.max(answered, done.event());
            failure = done.failure() != null ? done.failure() : failure;
        }
        failure = update.failure() != null ? update.failure() : failure;
        page.updates.seen(client, update.number());
    }

    /** The test itself, which may do anything. */
    private final class TestClient implements PageConnection, PageClient {

        @Override
        public void send(ServerMessage message) {
            if (message instanceof ServerMessage.Update update) {
                apply(update);
            }
        }

        @Override
        public void close(CloseCode reason) {
            left = true;
        }

        @Override
        public String user() {
            return "";
        }

        @Override
        public <T> Uni<T> within(App app, Function<Executor, Uni<T>> work) {
            return Uni.createFrom().deferred(() -> work.apply(tasks::add));
        }

        @Override
        public <T> CompletableFuture<T> startWithin(App app, Function<Executor, CompletableFuture<T>> work) {
            return work.apply(tasks::add);
        }

        @Override
        public Uni<Void> refresh(App app, @Nullable Scope next) {
            return Uni.createFrom().voidItem();
        }

        @Override
        public Uni<Void> mayStart(String signal, @Nullable RouteMatch target) {
            return Uni.createFrom().voidItem();
        }

        @Override
        public Uni<Void> mayVisit(RouteMatch target) {
            return Uni.createFrom().voidItem();
        }
    }
}
