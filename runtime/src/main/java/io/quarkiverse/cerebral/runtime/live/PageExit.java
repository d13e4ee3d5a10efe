package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.vertx.core.http.Cookie;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends the browser of a {@link LivePage} to a URL that it must load itself. As after a plain form, that happens when the
 * signal has ended, and with the cookies and the flash that it has set. A socket can set no cookie, so a signal that sets
 * one makes the browser load the page's URL too.
 */
final class PageExit {

    private final LivePage page;
    private final List<Cookie> cookies = new ArrayList<>(0);
    private @Nullable String target;
    private int runningSignals;
    private boolean preparing;

    PageExit(LivePage page) {
        this.page = page;
    }

    void load(String url) {
        afterSignal(() -> target = url);
    }

    void setCookie(Cookie cookie) {
        afterSignal(() -> cookies.add(cookie));
    }

    private void afterSignal(Runnable note) {
        page.later(() -> {
            note.run();
            runningSignals++;
        });
        page.router.afterSignal(failed -> page.later(() -> runningSignals--));
    }

    /** On the loop. Does what is due, and says whether the page must wait for it before it renders or ends. */
    boolean proceed(boolean ending) {
        PageFeedback feedback = PageFeedback.find(page.app);
        boolean owesFlash = feedback != null && feedback.unseenFlash() != null;
        if (preparing || (target == null && cookies.isEmpty() && !(ending && owesFlash))) {
            return preparing;
        }
        if (runningSignals > 0 || (target == null && !page.router.isSettled())) {
            return ending;
        }
        String url = target != null ? target : page.bar.url();
        boolean replace = url.equals(page.bar.url());
        List<Cookie> due = List.copyOf(cookies);
        String flash = feedback != null && url.startsWith("/") ? feedback.takeUnseenFlash() : null;
        target = null;
        cookies.clear();
        if (due.isEmpty() && flash == null) {
            page.updates.load(url, replace);
            return false;
        }
        preparing = true;
        page.client()
                .handOver(page.app, page.bar.mount(), url, due, flash)
                .subscribe()
                .with(
                        handover -> page.later(() -> {
                            preparing = false;
                            page.updates.load(handover, replace);
                        }),
                        failure -> {
                            page.updates.fail(failure);
                            page.later(() -> preparing = false);
                        });
        return true;
    }
}
