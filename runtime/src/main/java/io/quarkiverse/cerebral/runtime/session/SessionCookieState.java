package io.quarkiverse.cerebral.runtime.session;

import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * Decides which session a request may have, given its cookie and its user, and what the cookie must say afterwards.
 * Guarded by its {@link SessionAccess}.
 *
 * <p>The cookie names the last user who was seen with it. The first user takes over what the visitor did anonymously. A
 * different user ends the last one's session. An anonymous request changes nothing, since it may only lack credentials,
 * and has a session apart from the user's.
 */
final class SessionCookieState {

    private static final CompletableFuture<@Nullable Throwable> SETTLED = CompletableFuture.completedFuture(null);

    private final @Nullable String user;
    private @Nullable SessionId id;
    private @Nullable SessionId inCookie;
    private CompletableFuture<@Nullable Throwable> settled = SETTLED;
    private boolean ended;

    private SessionCookieState(@Nullable String user) {
        this.user = user;
    }

    /** For an app without a request. */
    static SessionCookieState of(@Nullable SessionId id) {
        SessionCookieState claim = new SessionCookieState(null);
        claim.id = id;
        claim.inCookie = id;
        return claim;
    }

    static SessionCookieState read(VisitorRequest browser, Signer signer, StateStore store) {
        SessionCookieState claim = new SessionCookieState(browser.user());
        String cookie = browser.cookie();
        SessionId sent = cookie == null ? null : SessionId.fromCookie(signer, cookie);
        if (sent == null) {
            return claim;
        }
        SessionId own = sent.forUser(signer, claim.user);
        claim.id = own;
        claim.inCookie = own.anonymous() ? own : sent;
        if (claim.isNewUser() && sent.anonymous()) {
            claim.settled = store.signIn(sent, own).handle((done, failure) -> failure);
        } else if (claim.isNewUser()) {
            // Nobody waits: the new user has a session apart, whether or not these are gone yet.
            var unusedLast = store.end(sent);
            var unusedAnonymous = store.end(sent.forUser(signer, null));
        }
        return claim;
    }

    /** Null if the browser has no session. */
    @Nullable
    SessionId id() {
        return id;
    }

    boolean isNewUser() {
        return id != null && !id.equals(inCookie);
    }

    /** Completes when a sign-in has been dealt with: with its failure, or with null. */
    CompletableFuture<@Nullable Throwable> settled() {
        return settled;
    }

    /** A user who wrote before the anonymous state had moved would lose that state. */
    void check() {
        Throwable failure = settled.getNow(null);
        if (failure != null) {
            throw new UnavailableException("The session cannot be reached just now.", failure);
        }
    }

    SessionId newId(Signer signer) {
        return SessionId.random(signer, user);
    }

    void end() {
        ended = true;
        id = null;
    }

    /** Makes the cookie name this session. */
    void send(VisitorRequest browser, SessionId session, Signer signer) {
        if (!session.equals(inCookie) && isSettled()) {
            browser.setCookie(session.toCookie(signer));
            id = session;
            inCookie = session;
            ended = false;
        }
    }

    /** Brings the cookie up to date when no session needs one. */
    void settle(VisitorRequest browser, Signer signer) {
        if (id != null) {
            send(browser, id, signer);
        } else if (ended && inCookie != null) {
            browser.setCookie(null);
        }
    }

    private boolean isSettled() {
        return ended || (settled.isDone() && settled.getNow(null) == null);
    }
}
