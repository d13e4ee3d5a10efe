package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage.Event;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Queues the events of one page: each is let in once, and starts when the one before it has, within the limits. */
final class EventQueue {

    /** The waiting events may take the room of this many of the largest. */
    private static final int LARGEST_WAITING = 4;

    enum Admission {
        ACCEPTED,
        /** It came before, on a connection that was lost. */
        REPEATED,
        /** To be answered with a refusal. */
        TOO_LARGE,
        /** More than the client was told it may send. */
        TOO_MANY
    }

    private record Waiting(Event event, int size) {}

    private final PageLimits limits;
    private final Queue<Waiting> waiting = new ArrayDeque<>(1);
    private long lastAccepted;
    private long lastStarted;
    private long waitingSize;
    private int unanswered;
    private int running;
    private int startedThisSecond;
    private boolean starting;

    EventQueue(PageLimits limits) {
        this.limits = limits;
    }

    Admission offer(Event event, int size) {
        if (event.id() <= lastAccepted) {
            return Admission.REPEATED;
        }
        if (unanswered >= limits.queuedEvents()) {
            return Admission.TOO_MANY;
        }
        lastAccepted = event.id();
        unanswered++;
        if (waitingSize + size > LARGEST_WAITING * limits.messageSize()) {
            return Admission.TOO_LARGE;
        }
        waitingSize += size;
        waiting.add(new Waiting(event, size));
        return Admission.ACCEPTED;
    }

    /** The event that may start now, if any. Call {@link #started} and {@link #ended} for it. */
    @Nullable
    Event next() {
        Waiting next = starting || startedThisSecond >= limits.eventsPerSecond() ? null : waiting.poll();
        if (next == null) {
            return null;
        }
        waitingSize -= next.size;
        lastStarted = next.event.id();
        starting = true;
        running++;
        startedThisSecond++;
        return next.event;
    }

    /** Whether the event just taken begins a second, at whose end {@link #secondPassed} is due. */
    boolean beganSecond() {
        return startedThisSecond == 1;
    }

    void secondPassed() {
        startedThisSecond = 0;
    }

    void started(Event event) {
        if (event.id() == lastStarted) {
            starting = false;
        }
    }

    void ended(Event event) {
        started(event);
        running--;
    }

    /** So many answers are on their way to the browser. */
    void answered(int count) {
        unanswered -= count;
    }

    long lastStarted() {
        return lastStarted;
    }

    void dropWaiting() {
        waiting.clear();
    }

    boolean isIdle() {
        return running == 0 && waiting.isEmpty();
    }
}
