package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.runtime.engine.execution.Subscription;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import java.lang.System.Logger.Level;
import org.jspecify.annotations.Nullable;

/** Keeps a live bar in step with the state that the current route maps. The navigator's lock guards it. */
final class MappedStateFollower {

    /** State that moves faster than this is caught up with at its next change. */
    private static final int MAX_ROUNDS = 8;

    private final Navigator navigator;
    private final RouteEntry route;
    private final Dict props;
    private final Subscription subscription;
    private @Nullable String written;
    private boolean busy;
    private boolean outdated;
    private boolean closed;

    MappedStateFollower(Navigator navigator, RouteEntry route, Dict props) {
        this.navigator = navigator;
        this.route = route;
        this.props = props;
        this.subscription = navigator.app.subscribe(() -> update(Navigator.Move.PUSH));
    }

    /** @param own the URL if the router wrote it. A visited one is corrected in place, or the back button would be trapped */
    void begin(@Nullable String own) {
        written = own;
        update(own == null ? Navigator.Move.REPLACE : Navigator.Move.PUSH);
    }

    private void update(Navigator.Move move) {
        synchronized (navigator) {
            outdated = true;
            if (busy) {
                return;
            }
            busy = true;
            try {
                for (int round = 0; outdated && !closed && round < MAX_ROUNDS; round++) {
                    outdated = false;
                    write(move);
                }
            } finally {
                busy = false;
            }
        }
    }

    private void write(Navigator.Move move) {
        Reader reader = navigator.app.reader();
        Reads reads = reader.track();
        RouteMatch target = target(reader, reads);
        if (target != null && !target.url().equals(written)) {
            written = target.url();
            String shown = navigator.requireBar().url();
            String fragment =
                    navigator.routes().base().onlyHash() ? null : Url.of(shown).fragment();
            if (!target.meansTheSameAs(navigator.match(shown))) {
                navigator.move(
                        move == Navigator.Move.REPLACE && fragment != null
                                ? target.url() + "#" + fragment
                                : target.url(),
                        move);
            }
        }
        subscription.watch(reads);
    }

    private @Nullable RouteMatch target(Reader reader, Reads reads) {
        try {
            return navigator.routes().address(route, props, reader);
        } catch (RuntimeException e) {
            // State that does not fill the pattern leaves the URL alone, and is no failure.
            if (!(e instanceof IllegalArgumentException) || reads.hasFailure()) {
                System.getLogger("io.quarkiverse.cerebral")
                        .log(Level.ERROR, "The URL of " + route + " cannot follow its mapped state", e);
            }
            return null;
        }
    }

    void close() {
        closed = true;
        subscription.close();
    }
}
