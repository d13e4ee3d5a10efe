package io.quarkiverse.cerebral;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * All that one run of one action can reach. A provider can inject it, and then sees the action that calls it.
 *
 * <p>It may be read on any thread, also after a wait; outside its turn it reads the last whole turn. Misuse throws an
 * {@link IllegalStateException} that names the step and the cause. The extension implements this interface; later versions
 * may add methods.
 */
public interface ActionContext extends StateReader {

    /** State to write, in the signal's own scope, until the action returns. A {@code blocking} action cannot write. */
    State state();

    /** The props. Unmodifiable. */
    Map<String, @Nullable Object> props();

    /** The props as a record or bean. */
    <T> T props(Class<T> type);

    /** The app that this execution belongs to, for starting other signals. */
    Cerebral cerebral();

    /** The running execution. */
    Execution execution();

    /** The name of the running step. */
    String step();

    /** The error that is being handled; null outside a handler. */
    @Nullable
    Throwable error();

    /** The names of the paths that follow this step, with {@code otherwise} for the fallback. */
    Set<String> paths();

    /** The segments of a state tag from the root of the tree, or of a props tag from the root of the props. */
    List<String> path(Tag<?> tag);

    /** A text or tag as a URL: the pieces in a {@link Tags#string} are percent-encoded, unless they are raw. */
    String url(Object url);

    /** The provider or bean of this type. */
    <T> T provider(Class<T> type);

    /** The provider of this name. */
    <T> T provider(String name, Class<T> type);

    /**
     * An object that belongs to this instance of the signal's scope on this node, made on first use. It is not state: nothing
     * stores or shows it. If it is {@link AutoCloseable}, it is closed when the scope ends.
     */
    <T> T local(Object key, Supplier<T> initial);

    /** Completes after the given time, which is virtual in tests. */
    Uni<Void> delay(Duration time);

    /** Shows a value on this step in the debugger. Costs nothing in production. */
    void note(String label, @Nullable Object value);
}
