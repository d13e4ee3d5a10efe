package io.quarkiverse.cerebral.runtime.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkiverse.cerebral.runtime.forms.RefusedForm;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage.Event;
import io.quarkiverse.cerebral.runtime.live.protocol.EventRefusedException;
import io.quarkiverse.cerebral.runtime.live.upload.FileTransfer;
import io.quarkiverse.cerebral.runtime.props.FieldError;
import io.quarkiverse.cerebral.runtime.props.FormProps;
import io.quarkiverse.cerebral.runtime.props.JsonProps;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.VisitResult;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.web.ErrorMapping;
import io.quarkiverse.cerebral.runtime.web.ModuleJson;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Runs the signal, navigation or upload that one event asks for, with the checks that the same HTTP request would get. */
final class EventRunner {

    private final LivePage page;
    private final PageClient client;
    private final Executor here;
    private final Runnable started;

    private EventRunner(LivePage page, PageClient client, Executor here, Runnable started) {
        this.page = page;
        this.client = client;
        this.here = here;
        this.started = started;
    }

    /**
     * Ends when the event has, with any navigation that it began. Gives the JSON that a script asked for, else null.
     *
     * @param started called once the next event can no longer overtake this one; not always, if it ends before
     */
    static Uni<@Nullable String> perform(LivePage page, Event event, Runnable started) {
        PageClient client = page.client();
        return client.within(page.app, here -> {
            EventRunner events = new EventRunner(page, client, here, started);
            if (event instanceof ClientMessage.Run run) {
                return events.run(run).map(done -> run.reply() ? events.reply(run) : null);
            }
            Uni<Void> done = event instanceof ClientMessage.Upload upload
                    ? events.announce(upload)
                    : events.navigate((ClientMessage.Navigate) event);
            return done.map(nothing -> null);
        });
    }

    /** As over HTTP, an application module's state is everybody's, and so not given out. */
    private String reply(ClientMessage.Run event) {
        SignalModel signal = page.app.findSignal(event.signal());
        return signal == null
                        || signal.scope() == Scope.APPLICATION
                        || page.app.request().isClosed()
                ? "{}"
                : new String(ModuleJson.of(page.app, signal.module()), UTF_8);
    }

    private SignalModel exposed(String name) {
        SignalModel signal = page.app.findSignal(name);
        if (signal == null || !signal.isExposed()) {
            throw new EventRefusedException(404, "No signal of this name is exposed.");
        }
        return signal;
    }

    /** Nobody may fill the disk for a signal that they cannot run. */
    private Uni<Void> announce(ClientMessage.Upload upload) {
        SignalModel signal = exposed(upload.signal());
        int most = page.services.binder().limits().maxFiles();
        if (upload.files().size() > most) {
            throw new EventRefusedException(
                    413, "There are more than " + most + " files (quarkus.cerebral.props.max-files).");
        }
        return client.mayStart(signal.name(), null).emitOn(here).invoke(() -> page.uploads.announce(upload));
    }

    private Uni<Void> run(ClientMessage.Run event) {
        SignalModel signal = exposed(event.signal());
        if (event.upload() == 0) {
            return run(signal, event, List.of());
        }
        FileTransfer transfer = page.uploads.take(event);
        return Uni.createFrom()
                .completionStage(transfer.files())
                .emitOn(here)
                .chain(files -> run(signal, event, files))
                .eventually(() -> page.later(() -> page.uploads.release(transfer)));
    }

    private Uni<Void> run(SignalModel signal, ClientMessage.Run event, List<Map.Entry<String, FileValue>> files) {
        // Asked before the props are looked at, so that a refused client learns nothing of them.
        return client.mayStart(signal.name(), null)
                .chain(() -> client.refresh(page.app, signal.scope()))
                .chain(() -> {
                    Map<String, @Nullable Object> sent = fields(event, files);
                    return Uni.createFrom()
                            .deferred(() -> run(signal, page.services.binder().bind(signal.props(), sent)))
                            .onItemOrFailure()
                            .invoke((done, failure) -> noteOutcome(signal, sent, failure));
                });
    }

    private Uni<Void> run(SignalModel signal, Dict props) {
        return mayReachRoute(signal, props).chain(() -> {
            int before = page.bar.navigations();
            return start(signal, props)
                    .call(() ->
                            page.bar.navigations() == before ? Uni.createFrom().voidItem() : settled());
        });
    }

    private void noteOutcome(SignalModel signal, Map<String, ?> sent, @Nullable Throwable failure) {
        List<FieldError> errors = failure == null ? List.of() : ErrorMapping.refusedFields(failure);
        PageFeedback feedback = PageFeedback.of(page.app);
        if (failure == null) {
            feedback.accepted(signal.name());
        } else if (!errors.isEmpty() && feedback.isReadForForms()) {
            feedback.refused(RefusedForm.of(page.app, signal, sent, errors, Set.of()));
        }
    }

    private Map<String, @Nullable Object> fields(ClientMessage.Run event, List<Map.Entry<String, FileValue>> files) {
        if (event.json() != null) {
            return JsonProps.parse(event.json(), page.services.binder().limits());
        }
        FormProps form = new FormProps(page.services.binder().limits());
        event.fields().forEach(field -> form.add(field.getKey(), field.getValue()));
        files.forEach(file -> form.add(file.getKey(), file.getValue()));
        return form.props();
    }

    private Uni<Void> mayReachRoute(SignalModel signal, Dict props) {
        RouteMatch target;
        try {
            target = page.router.target(signal.name(), props);
        } catch (IllegalArgumentException e) {
            throw new EventRefusedException(400, "These props do not fill the signal's URL.");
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

    private Uni<Void> navigate(ClientMessage.Navigate event) {
        String before = page.bar.url();
        String url = event.url();
        boolean moved = event.way() != ClientMessage.Way.LINK;
        if (moved) {
            page.bar.shows(url);
        } else if (answersWithoutHtml(page.router.match(url))) {
            page.bar.load(url);
            return Uni.createFrom().voidItem();
        }
        return client.refresh(page.app, null)
                .chain(() -> switch (event.way()) {
                    case LINK -> page.router.visits().follow(url, started);
                    case HISTORY -> page.router.visits().restore(url, started);
                    case TYPED -> page.router.visits().visit(url, started);
                })
                .invoke(visit -> {
                    if (visit == VisitResult.IGNORED) {
                        page.bar.load(url);
                    } else if (visit == VisitResult.BLOCKED && moved) {
                        page.bar.replace(before);
                    }
                })
                .chain(this::settled)
                // Only a real request can show what a mapper or the exception itself answers.
                .onFailure(ErrorMapping::isAnsweredByRest)
                .recoverWithUni(() -> Uni.createFrom().voidItem().invoke(() -> page.bar.load(url)))
                .onFailure(failure -> ErrorMapping.isRefusal(failure) || failure instanceof CancellationException)
                .recoverWithNull();
    }

    /** The failure of a navigation that a signal began reaches the page through its bar. */
    private Uni<Void> settled() {
        return page.router.settled().onFailure().recoverWithNull();
    }

    /** A hash route, or one that the page added, cannot be loaded: without a view, it keeps the one that is shown. */
    @SuppressWarnings("ReferenceEquality")
    private boolean answersWithoutHtml(@Nullable RouteMatch match) {
        if (match == null || page.services.routing().options().onlyHash()) {
            return false;
        }
        RouteMatch served = page.services.routing().match(match.url(), page.bar.mount());
        String view = match.route().view();
        return served != null
                && served.route() == match.route()
                && (view == null || page.services.htmlViews().apply(view) == null);
    }
}
