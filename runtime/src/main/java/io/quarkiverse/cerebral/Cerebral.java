package io.quarkiverse.cerebral;

import io.smallrye.mutiny.Uni;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The caller's app: its request scope, with the visitor's session and the application scope. Injectable in any bean, and
 * safe on any thread.
 *
 * <p>Props are a record, bean or map. Mistakes, such as an unknown signal, are {@link IllegalStateException}s. The extension
 * implements this interface; later versions may add methods.
 */
public interface Cerebral {

    /** A reaction made by {@link #react}. Safe on any thread. */
    interface ReactionHandle extends AutoCloseable {

        /** Runs the reaction although nothing changed. */
        void trigger();

        /** Destroys the reaction. It also ends with its request or page. */
        @Override
        void close();
    }

    /** As {@link #run(String, Object)}, without props. */
    default Uni<Execution> run(String signal) {
        return run(signal, Map.of());
    }

    /**
     * Runs a signal for each subscription. Inside a turn it starts after that turn, and waiting for it there fails.
     *
     * <p>The result fails with an error that no handler took; a handled one is in {@link Execution#error()}. Cancelling the
     * subscription cancels the execution, unless that runs on a wider scope than the caller.
     */
    Uni<Execution> run(String signal, Object props);

    /** As {@link #run(String, Object)}, for a sequence that no module declares. It runs as one of the root module's. */
    Uni<Execution> run(Sequence sequence, Object props);

    /** As {@link #send(String, Object)}, without props. */
    default Execution send(String signal) {
        return send(signal, Map.of());
    }

    /**
     * Starts a signal and does not wait for it. Inside a turn it starts after that turn. An error that no handler takes is
     * logged. A request signal is cancelled when its request or page ends.
     */
    Execution send(String signal, Object props);

    /** Sets a dotted path in the request scope, also on an event loop. */
    void setState(String path, @Nullable Object value);

    /**
     * Each dotted path written in the request scope, with its value now. Removed keys and {@link ServerOnly} values are left
     * out; a change under a key that has a dot is given by its nearest ancestor without one.
     */
    Map<String, @Nullable Object> getChanges();

    /** A script element that sets {@code window.CEREBRAL_STATE} to the changes, removals included, safely escaped. */
    String getScript();

    /** As {@link #getScript()}, with the nonce of a content security policy. */
    String getScript(String nonce);

    /** Adds a module at a dotted path, to this request scope alone. Its parent must be a request module. */
    void addModule(String path, ModuleDefinition module);

    /** Removes a request module, with its state, children and reactions, and cancels its executions. */
    void removeModule(String path);

    /**
     * Makes a reaction in the request scope, as {@link Reaction} describes. It may watch any scope. With no tag it runs at
     * once, and then watches whatever it read.
     */
    ReactionHandle react(String name, Step.Effect reaction, Tag<?>... watched);

    /** Sets the HTTP status, from 200 to 599, of the request that led here. */
    void setStatus(int status);

    /** Ends the visitor's session: its state is dropped and its live pages close. The next use starts a new one. */
    void endSession();
}
