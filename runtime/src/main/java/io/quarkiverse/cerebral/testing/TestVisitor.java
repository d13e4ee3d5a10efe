package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.scope.SessionSource;
import org.jspecify.annotations.Nullable;

/** One visitor's session, which the requests of a test share. */
final class TestVisitor implements SessionSource {

    private final TestEngine stage;
    private @Nullable ScopeInstance session;

    TestVisitor(TestEngine stage) {
        this.stage = stage;
    }

    @Override
    public synchronized ScopeInstance session() {
        if (session == null || session.isClosed()) {
            ScopeInstance made = stage.engine().newSession();
            session = made;
            stage.engine().application().onClose(() -> made.close("its test ended"));
        }
        return session;
    }
}
