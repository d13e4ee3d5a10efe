package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.live.PageConnection.CloseCode;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage.Event;
import io.quarkiverse.cerebral.runtime.live.protocol.EventRefusedException;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage;
import io.quarkiverse.cerebral.runtime.live.upload.FileTransfer;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Takes the events and file bytes that a browser sends to its {@link LivePage}, and starts the events in order. */
final class EventDispatcher {

    private static final Duration SECOND = Duration.ofSeconds(1);

    private final LivePage page;
    private final EventQueue queue;

    EventDispatcher(LivePage page, PageLimits limits) {
        this.page = page;
        this.queue = new EventQueue(limits);
    }

    /** @param size of the message, in characters */
    void receive(PageConnection from, Event event, int size) {
        page.later(() -> {
            if (from != page.connector.connection() || page.isEnding()) {
                return;
            }
            page.services.registry().used(page);
            EventQueue.Admission admission = queue.offer(event, size);
            if (admission == EventQueue.Admission.TOO_MANY) {
                page.end(CloseCode.VIOLATION);
            } else if (admission == EventQueue.Admission.TOO_LARGE) {
                String message = "Too much is waiting to be done (quarkus.cerebral.live.max-message-size).";
                page.updates.answer(event, null, new EventRefusedException(429, message));
            }
        });
    }

    void receive(PageConnection from, byte[] chunk) {
        page.later(() -> {
            if (from != page.connector.connection()) {
                return;
            }
            FileTransfer transfer = page.uploads.incoming();
            if (transfer != null
                    && transfer.expects(chunk.length, page.services.limits().partSize())) {
                transfer.append(chunk).thenAccept(stored -> from.send(new ServerMessage.Received(stored)));
            } else {
                page.end(CloseCode.VIOLATION);
            }
        });
    }

    /** On the loop. False if no event may start now. */
    boolean startNext() {
        Event event = queue.next();
        if (event == null) {
            return false;
        }
        if (queue.beganSecond()) {
            page.services.scheduler().schedule(SECOND, () -> page.later(queue::secondPassed));
        }
        EventRunner.perform(page, event, () -> page.later(() -> queue.started(event)))
                .subscribe()
                .with(state -> ended(event, state, null), failure -> ended(event, null, failure));
        return true;
    }

    private void ended(Event event, @Nullable String state, @Nullable Throwable failure) {
        page.later(() -> {
            queue.ended(event);
            if (page.isClosed()) {
                page.uploads.close();
            } else {
                page.updates.answer(event, state, failure);
                page.uploads.sweep(page.app.request().state());
            }
        });
    }

    /** On the loop. So many answers are on their way to the browser. */
    void answered(int count) {
        queue.answered(count);
    }

    /** On the loop. */
    long lastStarted() {
        return queue.lastStarted();
    }

    /** On the loop. */
    void dropWaiting() {
        queue.dropWaiting();
    }

    /** On the loop. */
    boolean isIdle() {
        return queue.isIdle();
    }
}
