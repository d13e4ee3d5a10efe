package io.quarkiverse.cerebral.runtime.routing;

import io.smallrye.mutiny.Uni;

/**
 * Where an app's URL lives: a plain HTTP request, a browser, or memory. It is called on any thread and must not block. The
 * {@link Navigator} holds its lock while it reads and moves the bar.
 *
 * <p>Every URL here is as the browser sees it, with the mount and without the origin. Those that the router hands over hold
 * no control character or backslash, but may hold spaces and other than ASCII.
 */
public interface AddressBar {

    /** Scheme, host and port. */
    String origin();

    /** What stands before the application's own paths: a proxy's prefix and the root path. Empty, or like {@code /shop}. */
    default String mount() {
        return "";
    }

    /** Path, query and fragment. It shows a push or replace at once, unless the bar ignores those. */
    String url();

    /** Moves to another URL than the current one, with a new history entry. */
    void push(String url);

    /** Moves to another URL than the current one, in place of it. */
    void replace(String url);

    /** Leaves for an absolute URL, which is checked and encoded. */
    void leave(String url);

    /** False if only {@link #redirect} reaches the visitor, which spares the router from following mapped state. */
    default boolean isLive() {
        return true;
    }

    /** An explicit navigation on a bar that is not live: the target is to run in the next request. */
    default void redirect(String url) {
        replace(url);
    }

    /**
     * Asked before each navigation, and before the view of a routed signal that was started by name is shown. A failure
     * refuses it. It may be asked outside any CDI request context, and must answer where signals may start.
     */
    default Uni<Void> authorize(RouteMatch target) {
        return Uni.createFrom().voidItem();
    }

    /** The route's signal has ended without an unhandled error, and no later navigation has taken its place. */
    default void arrived(RouteMatch target) {}

    /** {@code goTo} or {@code redirect} has moved the bar to a URL that no route matches. */
    default void unrouted(String url) {}

    /** A navigation that nobody waits for was refused or failed. The error of a signal has been logged. */
    default void failed(Throwable failure) {}
}
