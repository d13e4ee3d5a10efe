package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.scope.SessionSource;
import org.jspecify.annotations.Nullable;

/** One visitor's session, which the requests of a test share. */
final class TestVisitor implements SessionSource {

    private final TestEngine shared;
    private @Nullable ScopeInstance session;

    TestVisitor(TestEngine shared) {
        this.shared = shared;
    }

    @Override
    public synchronized ScopeInstance session() {
        if (session == null || session.isClosed()) {
            ScopeInstance made = shared.engine().newSession();
            session = made;
            shared.engine().application().onClose(() -> made.close("its test ended"));
        }
        return session;
    }
}
