package io.quarkiverse.cerebral.runtime.database;

import io.quarkiverse.cerebral.runtime.scope.QuarkusCarrier;
import jakarta.inject.Singleton;
import java.util.Map;

/**
 * Keeps an execution from misusing its caller's Hibernate Reactive session. It is a bean only with that extension, and knows
 * the keys by name, since an application need not have them.
 */
@Singleton
public class ReactiveSessions implements QuarkusCarrier.ContextSessions {

    /** Lets Panache open a session on demand, which nobody would close in a copy of the context. */
    private static final String ON_DEMAND = "hibernate.reactive.panache.";

    private static final String SESSION_KEYS = "org.hibernate.reactive.context.";

    @Override
    public void detach(Map<Object, Object> locals, boolean awaited) {
        locals.keySet()
                .removeIf(key -> key instanceof String name
                        ? name.startsWith(ON_DEMAND)
                        : !awaited && key.getClass().getName().startsWith(SESSION_KEYS));
    }
}
