package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.keyed.Memberships;
import io.quarkiverse.cerebral.runtime.live.PageConnection.CloseCode;
import io.quarkiverse.cerebral.runtime.live.protocol.ClientMessage.Join;
import io.quarkiverse.cerebral.runtime.live.protocol.ServerMessage;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Lets a browser join and resume its {@link LivePage}, and holds the connection, which comes and goes. */
final class PageConnector {

    private static final Pattern SCRIPT = Pattern.compile("<script", Pattern.CASE_INSENSITIVE);

    private final LivePage page;
    private volatile PageClient client;
    private @Nullable PageConnection connection;
    private @Nullable PageConnection joining;
    private volatile @Nullable String source;
    private boolean everJoined;

    PageConnector(LivePage page, PageClient client) {
        this.page = page;
        this.client = client;
    }

    /** Keeps the page's HTML until it is joined, if the client needs it to tell what scripts did from what was rendered. */
    void loaded(String html) {
        source = SCRIPT.matcher(html).find() ? html : null;
    }

    PageClient client() {
        return client;
    }

    /** On the loop. Null while the browser is away. */
    @Nullable
    PageConnection connection() {
        return connection;
    }

    /** The page's own browser is here, for the first time or again. Its user may have lost the right to see it. */
    void resume(PageConnection offered, PageClient newClient, Join join) {
        page.later(() -> {
            RouteMatch shown = everJoined ? page.router.current() : null;
            joining = offered;
            if (shown == null) {
                join(offered, newClient, join, false);
            } else {
                newClient
                        .within(page.app, here -> newClient.mayVisit(shown))
                        .subscribe()
                        .with(
                                granted -> page.later(() -> join(offered, newClient, join, false)),
                                failure -> turnAway(offered, failure));
            }
        });
    }

    /** Stands in for a page whose state is gone: routes the URL, and then lets the browser in. */
    void startAfresh(PageConnection offered, Join join) {
        page.later(() -> {
            joining = offered;
            client.within(page.app, here -> page.router.visits().start())
                    .call(page.router::settled)
                    .subscribe()
                    .with(visit -> page.later(() -> routed(offered, join)), failure -> turnAway(offered, failure));
        });
    }

    private void routed(PageConnection offered, Join join) {
        if (page.updates.hasViewDue()) {
            join(offered, client, join, true);
        } else {
            offered.close(CloseCode.RELOAD);
            page.end(CloseCode.RELOAD);
        }
    }

    /** A fault of the server's may pass, and a reload would cost what the visitor has typed. */
    private void turnAway(PageConnection offered, Throwable failure) {
        page.later(() -> {
            boolean passing =
                    page.isClosed() || page.services.problems().apply(failure).status() >= 500;
            offered.close(passing ? CloseCode.RETRY : CloseCode.RELOAD);
            page.end(CloseCode.RETRY);
        });
    }

    private void join(PageConnection offered, PageClient newClient, Join join, boolean fresh) {
        if (offered != joining) {
            offered.close(CloseCode.DISPLACED);
            return;
        }
        joining = null;
        boolean continues = !page.isEnding() && (fresh || page.updates.canResume(join.seen()));
        String secret = continues ? page.services.registry().connected(page, newClient.user()) : null;
        if (secret == null) {
            // Its next attempt finds no page, and starts afresh.
            offered.close(CloseCode.RETRY);
            page.end(CloseCode.RETRY);
            return;
        }
        disconnect(CloseCode.DISPLACED);
        page.closeAfter(null, CloseCode.RETRY);
        connection = offered;
        client = newClient;
        page.withMemberships(Memberships::connected);
        PageLimits limits = page.services.limits();
        offered.send(new ServerMessage.Joined(
                secret,
                fresh,
                limits.heartbeat().toMillis(),
                limits.messageSize(),
                limits.queuedEvents(),
                limits.partSize(),
                source));
        source = null;
        page.updates.resume(offered, join.seen());
        if (!everJoined) {
            everJoined = true;
            firstJoined(join.url(), fresh);
        }
    }

    private void firstJoined(String url, boolean fresh) {
        ExecutionListener listener = page.app.engine().listener();
        if (listener != null) {
            listener.pageConnected(page.app);
        }
        // A request carries no fragment, so a hash route is only known now.
        if (!fresh && page.services.routing().options().onlyHash() && url.matches("[^#]*#.+")) {
            page.updates.forgetMoves();
            page.bar.shows(url);
            client.within(page.app, here -> page.router.visits().start())
                    .subscribe()
                    .with(visit -> {}, page.bar::failed);
        }
    }

    /** @param forGood whether the browser said that it will not be back */
    void lost(PageConnection from, boolean forGood) {
        page.later(() -> {
            if (from == joining) {
                joining = null;
            } else if (from == connection) {
                connection = null;
                page.uploads.interrupt();
                page.services.registry().suspended(page);
                page.withMemberships(joined -> joined.disconnected(forGood));
                if (forGood) {
                    // What the visitor did just before leaving is still to be done.
                    page.endWhenIdle(CloseCode.RETRY);
                } else {
                    page.closeAfter(page.services.limits().resumeTimeout(), CloseCode.RETRY);
                }
            }
        });
    }

    /** On the loop. */
    void disconnect(CloseCode reason) {
        if (connection != null) {
            connection.close(reason);
            connection = null;
            page.uploads.interrupt();
        }
    }
}
