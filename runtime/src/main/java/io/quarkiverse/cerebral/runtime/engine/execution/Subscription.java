package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkiverse.cerebral.runtime.watch.WatchIndex;
import io.quarkiverse.cerebral.runtime.watch.Watcher;
import org.jspecify.annotations.Nullable;

/** Follows what a view read, in any scope, from outside any turn. It ends with its app. Thread-safe. */
public final class Subscription extends Watcher implements AutoCloseable {

    private final App app;
    private final Runnable onChange;
    private volatile @Nullable Reads reads;

    Subscription(App app, Runnable onChange) {
        this.app = app;
        this.onChange = onChange;
        app.request.onClose(this);
    }

    /** Follows these reads, of a reader without props, instead of the earlier ones. Calls back if they are outdated already. */
    public void watch(Reads fresh) {
        reads = fresh;
        listen(fresh);
        if (!fresh.hasFailure() && isStale()) {
            onChange.run();
        }
    }

    /** Whether reading again would see something else. */
    public boolean isStale() {
        Reads known = reads;
        if (known == null) {
            return true;
        }
        Reader reader = new Reader(app.snapshot(), Scope.REQUEST, Path.ROOT, Dict.EMPTY);
        try {
            if (!reader.seesAgain(known)) {
                return true;
            }
        } catch (UnavailableException e) {
            return true;
        }
        // A computed value can keep its result and read other paths for it.
        if (!listensTo(reader.reads())) {
            watch(reader.reads());
        }
        return false;
    }

    @Override
    protected WatchIndex index(Scope scope) {
        return app.scope(scope).watchers();
    }

    @Override
    public void touched() {
        onChange.run();
    }

    @Override
    public void close() {
        stop();
        app.request.forget(this);
    }
}
