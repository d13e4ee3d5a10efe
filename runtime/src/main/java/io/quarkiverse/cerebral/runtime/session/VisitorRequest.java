package io.quarkiverse.cerebral.runtime.session;

import io.smallrye.mutiny.Uni;
import org.jspecify.annotations.Nullable;

/** Gives {@link SessionAccess} the cookie and the signed-in user of a request, and sets the cookie of its response. */
public interface VisitorRequest {

    /** The value of the session cookie. */
    @Nullable
    String cookie();

    /** Null for an anonymous visitor. */
    @Nullable
    String user();

    /** Null if {@link #user} is known already. */
    @Nullable
    Uni<Void> authenticate();

    /** Whether the response can still take a cookie. */
    boolean isListening();

    /** Null removes the cookie. */
    void setCookie(@Nullable String value);

    /** Keeps the response out of caches that visitors share. */
    void markPrivate();

    /** Runs the task just before the response's headers go out. */
    void beforeAnswer(Runnable task);
}
