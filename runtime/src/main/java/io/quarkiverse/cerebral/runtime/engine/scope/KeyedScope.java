package io.quarkiverse.cerebral.runtime.engine.scope;

import io.quarkiverse.cerebral.runtime.tree.Path;
import org.jspecify.annotations.Nullable;

/** What sets the scope of a keyed module's instance apart: which one it is, and what its turns may write. */
public interface KeyedScope {

    String module();

    String key();

    /** Whether the path leads to the presence list, which no signal changes. */
    boolean isPresence(Path path);

    /** Gives the value that a write leaves at a path in the instance, or throws if it may not be made. */
    @Nullable
    Object admit(Path path, @Nullable Object before, @Nullable Object after);

    /** Called at the end of a turn that made the state grow. What it throws undoes the turn. */
    void checkGrowth(long size);
}
