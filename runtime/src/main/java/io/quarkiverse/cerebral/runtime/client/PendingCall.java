package io.quarkiverse.cerebral.runtime.client;

import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.smallrye.mutiny.subscription.Cancellable;
import org.jspecify.annotations.Nullable;

/**
 * Stands for a request that an action has asked for, until it is sent. That happens after the action's turn, and the
 * scope's next turn may come first: without this, its {@code abort} would miss the request.
 */
final class PendingCall implements AbortableCall {

    private final String url;
    private final HttpScope scope;
    private @Nullable Cancellable expiry;
    private @Nullable String abortedBecause;
    private @Nullable HttpCall call;

    private PendingCall(String url, HttpScope scope) {
        this.url = url;
        this.scope = scope;
    }

    /** It lapses with the execution, since nobody may ever subscribe. */
    static PendingCall make(String url, HttpScope scope, Run execution) {
        PendingCall made = new PendingCall(url, scope);
        scope.add(made);
        made.expiry = execution.onEnd(() -> scope.remove(made));
        return made;
    }

    /** Passes an abort on to the first call, whether it came already or is just under way. */
    synchronized void redeem(HttpCall sent) {
        if (call != null) {
            return;
        }
        call = sent;
        scope.remove(this);
        if (expiry != null) {
            expiry.cancel();
        }
        if (abortedBecause != null) {
            sent.abort(abortedBecause);
        }
    }

    @Override
    public String url() {
        return url;
    }

    @Override
    public synchronized void abort(String reason) {
        abortedBecause = reason;
        if (call != null) {
            call.abort(reason);
        }
    }
}
