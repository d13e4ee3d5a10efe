package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.keyed.Memberships;
import io.quarkiverse.cerebral.runtime.live.PageConnection.CloseCode;
import io.quarkiverse.cerebral.runtime.live.region.RegionTree;
import io.quarkiverse.cerebral.runtime.live.upload.PageUploads;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.NavigatorForBroadcasts;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an app alive after its request, for one browser tab, and decides when that ends. {@link PageConnector} holds the
 * connection, {@link EventDispatcher} starts the browser's events, and {@link UpdateSender} tells it what changed.
 *
 * <p>These four have no locks. A method may be called on any thread, and only hands a task to the page's loop, unless it
 * is marked "on the loop". After each task the page looks at what it can do next, so all that has happened by then goes
 * into one update.
 */
final class LivePage {

    /** How long the last events have to finish, and the signal that ended the session to say where the browser goes. */
    private static final Duration FAREWELL = Duration.ofSeconds(5);

    /**
     * How long the tab that signs out has to drop its credentials, before the user's other tabs load anew. One that came
     * sooner would still be signed in, and its answer could even renew the cookie.
     */
    private static final Duration SIGN_OUT = Duration.ofSeconds(3);

    final PageServices services;
    final App app;
    final Navigator router;
    final PageAddressBar bar;
    final PageUploads uploads;
    final PageConnector connector;
    final EventDispatcher events;
    final UpdateSender updates;
    final PageExit exit;

    private final Executor loop;
    private @Nullable Cancellable deadline;
    private boolean stepDue;
    private boolean ending;
    private boolean awaitsSignOut;
    private boolean closed;

    LivePage(
            PageServices services,
            App app,
            RegionTree regions,
            PageAddressBar.Address address,
            PageClient client,
            Executor loop) {
        this.services = services;
        this.app = app;
        this.loop = loop;
        this.router = services.routing().navigator(app);
        this.uploads = new PageUploads(services.uploads());
        this.bar = new PageAddressBar(this, address);
        this.connector = new PageConnector(this, client);
        this.events = new EventDispatcher(this, services.limits());
        this.updates = new UpdateSender(this, regions);
        this.exit = app.attached(PageExit.class, own -> new PageExit(this));
    }

    /** Takes over the app's address bar, and waits for a connection. */
    void open() {
        later(() -> closeAfter(services.limits().connectTimeout(), CloseCode.RETRY));
        app.forgetWrittenPaths();
        updates.followRegions();
        // Else a reaction to another visitor's write would run as that visitor.
        app.wakeWith(reaction -> later(
                () -> client().within(app, here -> Uni.createFrom().voidItem().invoke(reaction))
                        .subscribe()
                        .with(done -> {}, updates::fail)));
        router.attach(bar);
        withMemberships(joined -> joined.openPage(new NavigatorForBroadcasts(router)));
    }

    /** Does nothing in an application without keyed modules. */
    void withMemberships(Consumer<Memberships> task) {
        Memberships joined = Memberships.of(app);
        if (joined != null) {
            task.accept(joined);
        }
    }

    PageClient client() {
        return connector.client();
    }

    /** Runs the task on the loop. */
    void later(Runnable task) {
        loop.execute(() -> {
            task.run();
            if (!stepDue && !closed) {
                stepDue = true;
                loop.execute(this::step);
            }
        });
    }

    private void step() {
        stepDue = false;
        if (closed || (!bar.isDeciding() && events.startNext())) {
            return;
        }
        if (exit.proceed(ending && events.isIdle() && !bar.isDeciding())) {
            return;
        }
        if (!ending) {
            // The old view may read instances that the page has just left.
            if (!bar.isArriving()) {
                updates.sendNext();
            }
        } else if (!awaitsSignOut && events.isIdle() && !bar.isDeciding()) {
            end(CloseCode.RELOAD);
        }
    }

    void sessionEnded() {
        later(() -> {
            events.dropWaiting();
            endWhenIdle(CloseCode.RELOAD);
            if (events.isIdle()
                    && connector.connection() != null
                    && !client().user().isEmpty()) {
                awaitsSignOut = true;
                closeAfter(SIGN_OUT, CloseCode.RELOAD);
            }
        });
    }

    void close(CloseCode reason) {
        later(() -> end(reason));
    }

    /** On the loop. Whether it takes no more events. */
    boolean isEnding() {
        return ending || closed;
    }

    /** On the loop. */
    boolean isClosed() {
        return closed;
    }

    /** On the loop. Ends the page once its events have, or with this code if they take too long. */
    void endWhenIdle(CloseCode overdue) {
        ending = true;
        closeAfter(FAREWELL, overdue);
    }

    /** On the loop. Replaces the deadline; null leaves none. */
    void closeAfter(@Nullable Duration time, CloseCode reason) {
        if (deadline != null) {
            deadline.cancel();
        }
        deadline = time == null || closed ? null : services.scheduler().schedule(time, () -> close(reason));
    }

    /** On the loop. */
    void end(CloseCode reason) {
        if (closed) {
            return;
        }
        closed = true;
        closeAfter(null, reason);
        services.registry().remove(this);
        // A reload would call off the load that the browser has just begun.
        boolean loading = updates.sendLast();
        connector.disconnect(reason == CloseCode.RELOAD && loading ? CloseCode.DISPLACED : reason);
        uploads.close();
        app.close("its page was closed");
    }
}
