package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkiverse.cerebral.runtime.live.UpdateQueue.Notices;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage.Event;
import io.quarkiverse.cerebral.runtime.live.protocol.Patch;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage.Done;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage.Move;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage.Update;
import io.quarkiverse.cerebral.runtime.live.region.RegionTree;
import io.quarkiverse.cerebral.runtime.live.region.RegionTree.Rendered;
import io.quarkiverse.cerebral.runtime.routing.PageEvents;
import io.quarkiverse.cerebral.runtime.web.Problem;
import io.quarkus.qute.Template;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** Renders what has changed on a {@link LivePage}, and sends it to the browser with moves, answers and failures. */
final class UpdateSender {

    private final LivePage page;
    private final RegionTree regions;
    private final PageEvents dispatched;
    private final UpdateQueue queue = new UpdateQueue();
    private @Nullable Template viewDue;
    private boolean rendering;

    UpdateSender(LivePage page, RegionTree regions) {
        this.page = page;
        this.regions = regions;
        this.dispatched = PageEvents.of(page.app);
        dispatched.onAdded(() -> page.later(() -> {}));
    }

    /** From now on a change to what a region has read wakes the page. */
    void followRegions() {
        Runnable wake = () -> page.later(() -> {});
        regions.onTouched(wake);
        PageFeedback.of(page.app).onChange(wake);
    }

    /** On the loop. Has the browser request the URL itself. */
    void load(String url, boolean replace) {
        queue.move(new Move(url, replace, true, page.events.lastStarted()));
    }

    void move(String url, boolean replace) {
        page.later(() -> {
            queue.move(new Move(url, replace, false, page.events.lastStarted()));
            regions.moved();
        });
    }

    void show(Template view) {
        page.later(() -> {
            viewDue = view;
            regions.forgetInstance();
        });
    }

    /** Renders the view again if dev mode has replaced its template. */
    @SuppressWarnings("ReferenceEquality")
    void followTemplate() {
        page.later(() -> {
            Template shown = regions.template();
            Template latest = shown == null ? null : page.services.htmlViews().apply(shown.getId());
            if (viewDue == null && !rendering && latest != shown) {
                viewDue = latest;
            }
        });
    }

    /** Reports a failure that belongs to no event. */
    void fail(Throwable failure) {
        page.later(() -> queue.fail(problemOf(failure)));
    }

    void seen(PageConnection from, long update) {
        page.later(() -> {
            if (from == page.connector.connection()) {
                queue.seen(update);
            }
        });
    }

    /** On the loop. */
    void answer(Event event, @Nullable String state, @Nullable Throwable failure) {
        queue.done(new Done(event.id(), failure == null ? null : problemOf(failure), state));
    }

    /** On the loop. */
    boolean hasViewDue() {
        return viewDue != null;
    }

    /** On the loop. */
    void forgetMoves() {
        queue.forgetMoves();
    }

    /** On the loop. Whether a browser that has applied so many updates can be brought up to date. */
    boolean canResume(long seen) {
        return queue.continues(seen);
    }

    /** On the loop. Sends again what the browser has missed. */
    void resume(PageConnection connection, long seen) {
        queue.seen(seen);
        queue.unseen().forEach(connection::send);
    }

    /** On the loop. Renders and sends an update, if there is something to say and the browser is ready for it. */
    void sendNext() {
        if (page.connector.connection() == null || rendering || !queue.hasRoom()) {
            return;
        }
        // Messages and the flash may stand outside every region.
        boolean outdated = viewDue == null && PageFeedback.of(page.app).isViewOutdated() && page.router.isSettled();
        Template view = outdated ? regions.template() : viewDue;
        viewDue = null;
        // The events of a routed signal are for the view that it leads to.
        boolean awaitsView = view == null && !page.router.isSettled();
        Notices notices = queue.takeNotices(awaitsView ? List.of() : dispatched.take());
        if (view == null && !regions.isTouched() && (notices.done().isEmpty() || !regions.hasFailed())) {
            send(Patch.NONE, notices);
            return;
        }
        rendering = true;
        CompletableFuture<Rendered> pass = page.client()
                .startWithin(page.app, here -> regions.render(view, here))
                .exceptionally(failure -> new Rendered(
                        Patch.NONE, failure instanceof CompletionException ? failure.getCause() : failure));
        if (pass.isDone()) {
            send(pass.join(), notices, awaitsView);
        } else {
            var unused = pass.thenAccept(rendered -> page.later(() -> send(rendered, notices, awaitsView)));
        }
    }

    private void send(Rendered rendered, Notices notices, boolean awaitsView) {
        rendering = false;
        // The next route's state need not suit the view that is about to go. A region that fails is tried again later.
        Throwable failure = page.isClosed() || awaitsView ? null : rendered.failure();
        send(rendered.patch(), failure == null ? notices : notices.with(problemOf(failure)));
    }

    /** On the loop. Sends what is left without rendering, and says whether that makes the browser load a URL. */
    boolean sendLast() {
        Notices notices = queue.takeNotices(dispatched.take());
        send(Patch.NONE, notices);
        return notices.moves().stream().anyMatch(Move::load);
    }

    private void send(Patch patch, Notices notices) {
        page.events.answered(notices.done().size());
        Update update = queue.compose(patch, notices);
        PageConnection connection = page.connector.connection();
        if (update != null && connection != null) {
            connection.send(update);
        }
    }

    private Problem problemOf(Throwable failure) {
        return page.services.problems().apply(failure);
    }
}
