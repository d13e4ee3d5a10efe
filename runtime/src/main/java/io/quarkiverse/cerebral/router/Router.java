package io.quarkiverse.cerebral.router;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads and changes the address of the caller's request or live page. Injectable in any bean, and known to actions as the
 * provider {@code router}. Safe on any thread; no method blocks.
 *
 * <p>A URL given to it is written as routes are: it starts with one slash, and leaves out the origin, the root path and the
 * base URL. Any other, and one with a {@code .} or {@code ..} segment, is an {@link IllegalArgumentException}, so a visitor's
 * text cannot lead off the site. Over plain HTTP a navigation becomes a redirect, and its target runs in the next request.
 *
 * <p>Where no request or page led to the call there is no address, and the methods that need one throw an
 * {@link IllegalStateException}. The extension implements this interface; later versions may add methods.
 */
public interface Router {

    /** The scheme, host and port that the visitor sees, such as {@code https://shop.example}. */
    String getOrigin();

    /** The address without its origin, such as {@code /store/items?page=2}. */
    String getUrl();

    /** The path as routes see it, such as {@code /items}: still encoded, without base URL, query or fragment. */
    String getPath();

    /** The values in the address, before any conversion to declared props; null if no route matches it. */
    @Nullable
    Map<String, @Nullable Object> getValues();

    /** As {@link #getSignalUrl(String, Object)}, without props. */
    default String getSignalUrl(String signal) {
        return getSignalUrl(signal, Map.of());
    }

    /**
     * The URL that runs the signal with these props (a record or map), ready for a link. It needs no address.
     *
     * @throws IllegalArgumentException if the signal has no route, or the props do not fill its pattern
     */
    String getSignalUrl(String signal, Object props);

    /** Goes to the URL with a new history entry, and routes it. */
    void goTo(String url);

    /** Goes to the URL in place of the current history entry, and routes it. */
    void redirect(String url);

    /** As {@link #redirectToSignal(String, Object)}, without props. */
    default void redirectToSignal(String signal) {
        redirectToSignal(signal, Map.of());
    }

    /**
     * Goes to a signal's URL and runs the signal with these props, without waiting for it. A signal without a route is only
     * run.
     *
     * @throws IllegalArgumentException if the props do not fill the signal's pattern
     */
    void redirectToSignal(String signal, Object props);

    /**
     * Leaves for an absolute {@code http} or {@code https} URL. Never pass one that a visitor chose.
     *
     * @throws IllegalArgumentException for any other URL
     */
    void goToExternal(String url);

    /**
     * Shows a message as {@code {cerebral:flash}} on the next page that this tab renders, once. A later message replaces
     * it, and it is dropped if the calling signal fails.
     */
    default void flash(String message) {
        throw new UnsupportedOperationException("This router shows no flash messages.");
    }

    /** Routes the current address again. */
    void reload();

    /** Shows the URL with a new history entry, without routing it. Over plain HTTP the visitor sees nothing of it. */
    void setUrl(String url);

    /**
     * Fires a {@code CustomEvent} on the document of the live page that led to this call, once that page shows the calling
     * turn. Without a live page nothing happens.
     *
     * @param detail any value that state can hold, or a tag; maps and lists may hold tags. Server-only values are left out
     * @throws IllegalStateException if a props tag of no declared type reads an object
     */
    default void dispatchEvent(String name, @Nullable Object detail) {
        throw new UnsupportedOperationException("This router dispatches no events.");
    }

    /**
     * Puts routes before all others, for this request or page alone. Nothing is routed until the next navigation or
     * {@link #reload}.
     *
     * @throws IllegalArgumentException listing each mistake; then no route is added
     */
    void addRoutes(RouteDefinition... routes);
}
