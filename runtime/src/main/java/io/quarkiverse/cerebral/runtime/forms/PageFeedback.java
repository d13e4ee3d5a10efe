package io.quarkiverse.cerebral.runtime.forms;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds the refused forms and the flash message of one request or live page, for its views to show. They are no part of
 * the state, so no client, store or reaction sees them. Thread-safe.
 */
public final class PageFeedback {

    /** By signal, the latest last. A signal that has been accepted since a refusal stands here with null. */
    private final Map<String, @Nullable RefusedForm> outcomes = new LinkedHashMap<>(4);

    private @Nullable String announcedFlash;
    private @Nullable String flash;
    private boolean flashRendered;
    private boolean refusalRendered;
    private boolean viewsReadFlash;
    private boolean viewsReadForms;
    private boolean viewOutdated;
    private volatile Runnable onChange = () -> {};

    public static PageFeedback of(App app) {
        return app.attached(PageFeedback.class, own -> new PageFeedback());
    }

    /** Null for an app that has had no use for it. */
    public static @Nullable PageFeedback find(App app) {
        return app.attachment(PageFeedback.class);
    }

    /** Has the task called, on any thread, when the view may have become outdated by a flash. */
    public void onChange(Runnable task) {
        onChange = task;
    }

    /** Keeps a message that no view shows before {@link #showFlash}. */
    public synchronized void announceFlash(String message) {
        announcedFlash = message;
    }

    public synchronized void dropAnnouncedFlash() {
        announcedFlash = null;
    }

    /** Lets views show the announced message, if there is one. */
    public void showFlash() {
        synchronized (this) {
            if (announcedFlash == null) {
                return;
            }
            flash = announcedFlash.isEmpty() ? null : announcedFlash;
            announcedFlash = null;
            flashRendered = false;
            viewOutdated |= viewsReadFlash;
        }
        onChange.run();
    }

    /** The message that is still owed to the visitor, for a page that another request will render. */
    public synchronized @Nullable String unseenFlash() {
        return announcedFlash != null ? announcedFlash : flashRendered ? null : flash;
    }

    /** As {@link #unseenFlash}, and forgets it. */
    public synchronized @Nullable String takeUnseenFlash() {
        String unseen = unseenFlash();
        announcedFlash = null;
        flash = flashRendered ? flash : null;
        return unseen;
    }

    /** For a view. */
    public synchronized @Nullable String flash() {
        viewsReadFlash = true;
        return flash;
    }

    /** Whether any view of this app has asked for a refusal, so that keeping one is worth the memory. */
    public synchronized boolean isReadForForms() {
        return viewsReadForms;
    }

    public synchronized void refused(RefusedForm form) {
        outcomes.remove(form.signal());
        outcomes.put(form.signal(), form);
        viewOutdated |= viewsReadForms;
        // "Saved." must not stand beside the reasons why the next attempt was not.
        endRenderedFlash();
    }

    /** The signal has run without a refusal, so the form that sent it is in order. */
    public synchronized void accepted(String signal) {
        List<String> signals = List.copyOf(outcomes.keySet());
        int at = signals.indexOf(signal);
        if (signals.subList(Math.max(at, 0), signals.size()).stream().anyMatch(each -> outcomes.get(each) != null)) {
            outcomes.remove(signal);
            outcomes.put(signal, null);
            viewOutdated |= viewsReadForms;
        }
    }

    /** The refusal that a view is to show in this form, if any. */
    public synchronized @Nullable RefusedForm refusalOf(FormScope form) {
        viewsReadForms = true;
        RefusedForm latest = null;
        for (Map.Entry<String, @Nullable RefusedForm> outcome : outcomes.entrySet()) {
            RefusedForm refusal = outcome.getValue();
            if (refusal != null ? form.sends(outcome.getKey()) : form.isSubmittedTo(outcome.getKey())) {
                latest = refusal;
            }
        }
        if (latest == null || !form.isRowOf(latest)) {
            return null;
        }
        refusalRendered = true;
        return latest;
    }

    /** A refusal that no view has asked for, so that the visitor would never learn of it. */
    public synchronized @Nullable RefusedForm unrenderedRefusal() {
        return refusalRendered
                ? null
                : outcomes.values().stream()
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
    }

    /** Ends the refusals, and a flash that has had its page. */
    public synchronized void navigationBegan() {
        viewOutdated |= viewsReadForms && !outcomes.isEmpty();
        outcomes.clear();
        endRenderedFlash();
    }

    private void endRenderedFlash() {
        if (flash != null && flashRendered) {
            flash = null;
            viewOutdated |= viewsReadFlash;
        }
    }

    /** Whether the view shows something that has changed since it was rendered. */
    public synchronized boolean isViewOutdated() {
        return viewOutdated;
    }

    /** A live page renders its whole view. */
    public synchronized void viewRendered() {
        viewOutdated = false;
        flashRendered = true;
    }
}
