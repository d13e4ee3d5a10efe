package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.engine.App;
import io.quarkiverse.cerebral.runtime.engine.ExecutionListener;
import io.quarkiverse.cerebral.runtime.live.Incoming.Event;
import io.quarkiverse.cerebral.runtime.live.Link.Closing;
import io.quarkiverse.cerebral.runtime.live.Outgoing.Done;
import io.quarkiverse.cerebral.runtime.live.Outgoing.Move;
import io.quarkiverse.cerebral.runtime.live.Outgoing.Problem;
import io.quarkiverse.cerebral.runtime.live.Outgoing.Update;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkus.qute.Template;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * One live page: an app that outlives its request, and the link to its browser, which comes and goes.
 *
 * <p>It has no locks. Its package-private methods may be called on any thread, and only hand a task to its loop, which
 * runs one at a time. After each task the page looks at what it can do next, so all that has happened by then goes into
 * one update.
 */
final class Page {

    private static final Duration SECOND = Duration.ofSeconds(1);

    /** How long the signal that ended the session has to say where the browser goes next. */
    private static final Duration FAREWELL = Duration.ofSeconds(5);

    final Stage stage;
    final App app;
    final Navigator router;
    final PageBar bar;
    final PageFiles files;

    private final Executor loop;
    private final Regions regions;
    private final Inbox inbox;
    private final Outbox outbox = new Outbox();
    private volatile Client client;
    private @Nullable Link link;
    private @Nullable Link joining;
    private @Nullable Template viewDue;
    private @Nullable Cancellable deadline;
    private boolean stepDue;
    private boolean rendering;
    private boolean everJoined;
    private boolean ending;
    private boolean closed;

    Page(Stage stage, App app, Regions regions, PageBar.Address address, Client client, Executor loop) {
        this.stage = stage;
        this.app = app;
        this.router = stage.routing().navigator(app);
        this.regions = regions;
        this.client = client;
        this.loop = loop;
        this.inbox = new Inbox(stage.limits());
        this.files = new PageFiles(stage.uploads());
        this.bar = new PageBar(this, address);
    }

    /** Takes over the app's address bar, and waits for a link. */
    void open() {
        later(() -> closeAfter(stage.limits().connectTimeout(), Closing.RETRY));
        app.forgetWrittenPaths();
        regions.onTouched(() -> later(() -> {}));
        // Else a reaction to another visitor's write would run as that visitor.
        app.wakeWith(reaction -> later(
                () -> client.within(app, here -> Uni.createFrom().voidItem().invoke(reaction))
                        .subscribe()
                        .with(done -> {}, this::fail)));
        router.attach(bar);
    }

    Client client() {
        return client;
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

    /** The page's own browser is here, for the first time or again. Its user may have lost the right to see it. */
    void resume(Link newLink, Client newClient, Incoming.Join join) {
        later(() -> {
            RouteMatch shown = everJoined ? router.current() : null;
            joining = newLink;
            if (shown == null) {
                join(newLink, newClient, join, false);
            } else {
                newClient
                        .within(app, here -> newClient.mayVisit(shown))
                        .subscribe()
                        .with(
                                granted -> later(() -> join(newLink, newClient, join, false)),
                                failure -> turnAway(newLink, failure));
            }
        });
    }

    /** Stands in for a page whose state is gone: routes the URL, and then lets the browser in. */
    void startAfresh(Link newLink, Incoming.Join join) {
        later(() -> {
            joining = newLink;
            client.within(app, here -> router.start())
                    .call(router::settled)
                    .subscribe()
                    .with(
                            visit -> later(() -> {
                                if (viewDue == null) {
                                    newLink.close(Closing.RELOAD);
                                    end(Closing.RELOAD);
                                } else {
                                    join(newLink, client, join, true);
                                }
                            }),
                            failure -> turnAway(newLink, failure));
        });
    }

    /** A fault of the server's may pass, and a reload would cost what the visitor has typed. */
    private void turnAway(Link newLink, Throwable failure) {
        later(() -> {
            boolean passing = closed || stage.problems().apply(failure).status() >= 500;
            newLink.close(passing ? Closing.RETRY : Closing.RELOAD);
            end(Closing.RETRY);
        });
    }

    private void join(Link newLink, Client newClient, Incoming.Join join, boolean fresh) {
        if (newLink != joining) {
            newLink.close(Closing.DISPLACED);
            return;
        }
        joining = null;
        boolean continues = !closed && !ending && (fresh || outbox.continues(join.seen()));
        String secret = continues ? stage.roll().connected(this, newClient.user()) : null;
        if (secret == null) {
            // Its next attempt finds no page, and starts afresh.
            newLink.close(Closing.RETRY);
            end(Closing.RETRY);
            return;
        }
        unlink(Closing.DISPLACED);
        closeAfter(null, Closing.RETRY);
        link = newLink;
        client = newClient;
        PageLimits limits = stage.limits();
        newLink.send(new Outgoing.Joined(
                secret, fresh, limits.heartbeat().toMillis(), limits.messageSize(), limits.queuedEvents()));
        outbox.seen(join.seen());
        outbox.unseen().forEach(newLink::send);
        if (!everJoined) {
            everJoined = true;
            firstJoined(join.url(), fresh);
        }
    }

    private void firstJoined(String url, boolean fresh) {
        ExecutionListener listener = app.engine().listener();
        if (listener != null) {
            listener.pageConnected(app);
        }
        // A request carries no fragment, so a hash route is only known now.
        if (!fresh && stage.routing().options().onlyHash() && url.matches("[^#]*#.+")) {
            outbox.forgetMoves();
            bar.shows(url);
            client.within(app, here -> router.start()).subscribe().with(visit -> {}, bar::failed);
        }
    }

    /** @param size of the message, in characters */
    void receive(Link from, Event event, int size) {
        later(() -> {
            if (from != link || ending) {
                return;
            }
            stage.roll().used(this);
            Inbox.Admission admission = inbox.offer(event, size);
            if (admission == Inbox.Admission.TOO_MANY) {
                end(Closing.VIOLATION);
            } else if (admission == Inbox.Admission.TOO_LARGE) {
                String message = "Too much is waiting to be done (quarkus.cerebral.live.max-message-size).";
                outbox.done(new Done(event.id(), new Problem(429, message)));
            }
        });
    }

    void receive(Link from, byte[] chunk) {
        later(() -> {
            Transfer transfer = files.incoming();
            if (from == link && transfer != null && transfer.expects(chunk.length)) {
                transfer.append(chunk).thenAccept(stored -> from.send(new Outgoing.Received(stored)));
            } else if (from == link) {
                end(Closing.VIOLATION);
            }
        });
    }

    void seen(Link from, long update) {
        later(() -> {
            if (from == link) {
                outbox.seen(update);
            }
        });
    }

    /** @param forGood whether the browser said that it will not be back */
    void lost(Link from, boolean forGood) {
        later(() -> {
            if (from == joining) {
                joining = null;
            } else if (from == link) {
                link = null;
                files.interrupt();
                stage.roll().suspended(this);
                // What the visitor did just before leaving is still to be done.
                ending |= forGood;
                closeAfter(forGood ? FAREWELL : stage.limits().resumeTimeout(), Closing.RETRY);
            }
        });
    }

    void move(String url, boolean replace, boolean load) {
        later(() -> {
            outbox.move(new Move(url, replace, load, inbox.lastStarted()));
            regions.moved();
        });
    }

    void show(Template view) {
        later(() -> viewDue = view);
    }

    /** Renders the view again if dev mode has replaced its template. */
    @SuppressWarnings("ReferenceEquality")
    void followTemplate() {
        later(() -> {
            Template shown = regions.template();
            Template latest = shown == null ? null : stage.htmlViews().apply(shown.getId());
            if (viewDue == null && !rendering && latest != shown) {
                viewDue = latest;
            }
        });
    }

    void fail(Throwable failure) {
        later(() -> outbox.fail(stage.problems().apply(failure)));
    }

    void sessionEnded() {
        later(() -> {
            inbox.dropWaiting();
            ending = true;
            closeAfter(FAREWELL, Closing.RELOAD);
        });
    }

    void close(Closing reason) {
        later(() -> end(reason));
    }

    private void step() {
        stepDue = false;
        if (closed) {
            return;
        }
        Event event = bar.isDeciding() ? null : inbox.next();
        if (event != null) {
            start(event);
        } else if (ending && inbox.isIdle() && !bar.isDeciding()) {
            end(Closing.RELOAD);
        } else if (link != null && !ending && !rendering && outbox.hasRoom()) {
            update();
        }
    }

    private void start(Event event) {
        if (inbox.beganSecond()) {
            stage.scheduler().schedule(SECOND, () -> later(inbox::secondPassed));
        }
        Events.perform(this, event, () -> later(() -> inbox.started(event)))
                .subscribe()
                .with(done -> ended(event, null), failure -> ended(event, failure));
    }

    private void ended(Event event, @Nullable Throwable failure) {
        later(() -> {
            inbox.ended(event);
            outbox.done(new Done(
                    event.id(),
                    failure == null || closed ? null : stage.problems().apply(failure)));
            if (closed) {
                files.close();
            } else {
                files.sweep(app.request().state());
            }
        });
    }

    private void update() {
        Template view = viewDue;
        viewDue = null;
        Outbox.News news = outbox.takeNews();
        if (view == null && !regions.isTouched() && (news.done().isEmpty() || !regions.hasFailed())) {
            send(Patch.NONE, news);
            return;
        }
        rendering = true;
        // The next route's state need not suit the view that is about to go. A region that fails is tried again later.
        boolean leaving = view == null && !router.isSettled();
        client.within(app, here -> regions.render(view, here))
                .onFailure()
                .recoverWithItem(failure -> new Regions.Rendered(Patch.NONE, failure))
                .subscribe()
                .with(rendered -> later(() -> {
                    rendering = false;
                    Throwable failure = closed || leaving ? null : rendered.failure();
                    send(
                            rendered.patch(),
                            failure == null ? news : news.with(stage.problems().apply(failure)));
                }));
    }

    private void send(Patch patch, Outbox.News news) {
        inbox.answered(news.done().size());
        Update update = outbox.compose(patch, news);
        if (update != null && link != null) {
            link.send(update);
        }
    }

    private void closeAfter(@Nullable Duration time, Closing reason) {
        if (deadline != null) {
            deadline.cancel();
        }
        deadline = time == null || closed ? null : stage.scheduler().schedule(time, () -> close(reason));
    }

    private void unlink(Closing reason) {
        if (link != null) {
            link.close(reason);
            link = null;
            files.interrupt();
        }
    }

    private void end(Closing reason) {
        if (closed) {
            return;
        }
        closed = true;
        closeAfter(null, reason);
        stage.roll().remove(this);
        Outbox.News news = outbox.takeNews();
        send(Patch.NONE, news);
        // A reload would call off the load that the browser has just begun.
        boolean loading = news.moves().stream().anyMatch(Move::load);
        unlink(reason == Closing.RELOAD && loading ? Closing.DISPLACED : reason);
        files.close();
        app.close("its page was closed");
    }
}
