package io.quarkiverse.cerebral.runtime.scope;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Ties an app to the CDI request context. */
@RequestScoped
public class RequestAppHolder {

    private @Nullable App app;
    private boolean owned;

    synchronized @Nullable App find() {
        return app;
    }

    synchronized App get(Supplier<App> factory) {
        if (app == null) {
            app = factory.get();
            owned = true;
        }
        return app;
    }

    /** Stands for an app that somebody else closes. */
    void borrow(App other) {
        App replaced;
        synchronized (this) {
            replaced = owned && app != other ? app : null;
            app = other;
            owned = false;
        }
        if (replaced != null) {
            replaced.close();
        }
    }

    @PreDestroy
    void end() {
        App ended;
        synchronized (this) {
            ended = owned ? app : null;
        }
        if (ended != null) {
            ended.close();
        }
    }
}
