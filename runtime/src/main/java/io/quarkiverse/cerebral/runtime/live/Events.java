package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.engine.Run;
import io.quarkiverse.cerebral.runtime.engine.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.Trigger;
import io.quarkiverse.cerebral.runtime.live.Incoming.Event;
import io.quarkiverse.cerebral.runtime.props.FormProps;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.Visit;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.web.Failures;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Does what one event asks for, checked as the same HTTP request would be. */
final class Events {

    private final Page page;
    private final Client client;
    private final Executor here;
    private final Runnable started;

    private Events(Page page, Client client, Executor here, Runnable started) {
        this.page = page;
        this.client = client;
        this.here = here;
        this.started = started;
    }

    /**
     * Ends when the event has, with any navigation that it began.
     *
     * @param started called once the next event can no longer overtake this one; not always, if it ends before
     */
    static Uni<Void> perform(Page page, Event event, Runnable started) {
        Client client = page.client();
        return client.within(page.app, here -> {
            Events events = new Events(page, client, here, started);
            if (event instanceof Incoming.Run run) {
                return events.run(run);
            }
            return event instanceof Incoming.Upload upload
                    ? events.announce(upload)
                    : events.navigate((Incoming.Navigate) event);
        });
    }

    private SignalModel exposed(String name) {
        SignalModel signal = page.app.findSignal(name);
        if (signal == null || !signal.isExposed()) {
            throw new Refusal(404, "There is no exposed signal of this name.");
        }
        return signal;
    }

    /** Nobody may fill the disk for a signal that they cannot run. */
    private Uni<Void> announce(Incoming.Upload upload) {
        SignalModel signal = exposed(upload.signal());
        int most = page.stage.binder().limits().maxFiles();
        if (upload.files().size() > most) {
            throw new Refusal(413, "There are more than " + most + " files (quarkus.cerebral.props.max-files).");
        }
        return client.mayStart(signal.name(), null).emitOn(here).invoke(() -> page.files.announce(upload));
    }

    private Uni<Void> run(Incoming.Run event) {
        SignalModel signal = exposed(event.signal());
        if (event.upload() == 0) {
            return run(signal, event, List.of());
        }
        Transfer transfer = page.files.take(event);
        return Uni.createFrom()
                .completionStage(transfer.files())
                .emitOn(here)
                .chain(files -> run(signal, event, files))
                .eventually(() -> page.later(() -> page.files.release(transfer)));
    }

    private Uni<Void> run(SignalModel signal, Incoming.Run event, List<Map.Entry<String, FileValue>> files) {
        // Asked before the props are looked at, so that a refused client learns nothing of them.
        return client.mayStart(signal.name(), null)
                .chain(() -> client.refresh(page.app, signal.scope()))
                .map(refreshed -> props(signal, event, files))
                .call(props -> mayReachRoute(signal, props))
                .chain(props -> {
                    int before = page.bar.navigations();
                    return start(signal, props)
                            .call(() -> page.bar.navigations() == before
                                    ? Uni.createFrom().voidItem()
                                    : settled());
                });
    }

    private Dict props(SignalModel signal, Incoming.Run event, List<Map.Entry<String, FileValue>> files) {
        FormProps form = new FormProps(page.stage.binder().limits());
        event.fields().forEach(field -> form.add(field.getKey(), field.getValue()));
        files.forEach(file -> form.add(file.getKey(), file.getValue()));
        return page.stage.binder().bind(signal.props(), form.props());
    }

    private Uni<Void> mayReachRoute(SignalModel signal, Dict props) {
        RouteMatch target;
        try {
            target = page.router.target(signal.name(), props);
        } catch (IllegalArgumentException e) {
            throw new Refusal(400, "These props do not fill the signal's URL.");
        }
        return target == null ? Uni.createFrom().voidItem() : client.mayStart(signal.name(), target);
    }

    private Uni<Void> start(SignalModel signal, Dict props) {
        return Uni.createFrom()
                .emitter(emitter -> page.app
                        .prepare(signal, props, Trigger.CLIENT)
                        .detail("live page")
                        .afterFirstTurn(started)
                        .start(run -> {
                            // One that latest() or the end of a session cancelled is no failure.
                            if (run.status() == Run.Status.FAILED) {
                                emitter.fail(run.error());
                            } else {
                                emitter.complete(null);
                            }
                        }));
    }

    private Uni<Void> navigate(Incoming.Navigate event) {
        String before = page.bar.url();
        String url = event.url();
        boolean moved = event.way() != Incoming.Way.LINK;
        if (moved) {
            page.bar.shows(url);
        } else if (answersWithoutHtml(page.router.match(url))) {
            page.bar.load(url);
            return Uni.createFrom().voidItem();
        }
        return client.refresh(page.app, null)
                .chain(() -> switch (event.way()) {
                    case LINK -> page.router.follow(url, started);
                    case HISTORY -> page.router.restore(url, started);
                    case TYPED -> page.router.visit(url, started);
                })
                .invoke(visit -> {
                    if (visit == Visit.IGNORED) {
                        page.bar.load(url);
                    } else if (visit == Visit.BLOCKED && moved) {
                        page.bar.replace(before);
                    }
                })
                .chain(this::settled)
                .onFailure(failure -> Failures.isRefusal(failure) || failure instanceof CancellationException)
                .recoverWithNull();
    }

    /** The failure of a navigation that a signal began reaches the page through its bar. */
    private Uni<Void> settled() {
        return page.router.settled().onFailure().recoverWithNull();
    }

    /** A hash route, or one that the page added, cannot be loaded: without a view, it keeps the one that is shown. */
    @SuppressWarnings("ReferenceEquality")
    private boolean answersWithoutHtml(@Nullable RouteMatch match) {
        if (match == null || page.stage.routing().options().onlyHash()) {
            return false;
        }
        RouteMatch served = page.stage.routing().match(match.url(), page.bar.mount());
        String view = match.route().view();
        return served != null
                && served.route() == match.route()
                && (view == null || page.stage.htmlViews().apply(view) == null);
    }
}
