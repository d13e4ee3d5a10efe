package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Keeps sessions for {@link Sessions}, in memory or in Redis. Safe for any thread; only {@link #start} and {@link
 * #close} may wait.
 */
public interface StateStore extends AutoCloseable {

    void start(Engine engine);

    /** Whether other nodes write to it too. */
    boolean isShared();

    /** The application scope, if other nodes write to it. */
    @Nullable
    RemoteScope application();

    /** False only if nothing is known to be stored. */
    boolean mayHave(SessionId id);

    /**
     * The session, which stays on this node until it is released or ends.
     *
     * @param cameBack whether the visitor sent the id; if not, it was made just now
     */
    Session open(SessionId id, boolean cameBack);

    void release(Session session);

    /** Completes when the state is gone for every node, and fails if that is not certain. */
    CompletableFuture<Void> end(SessionId id);

    /** Ends the anonymous session. Its state becomes the user's, unless the user has some. */
    CompletableFuture<Void> signIn(SessionId anonymous, SessionId user);

    /** The sessions that this node holds. */
    List<Session> resident();

    int residentCount();

    /** The key for signatures when none is configured. */
    String secret();

    OneTimeValues oneTimeValues();

    @Override
    void close();
}
