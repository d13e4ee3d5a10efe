package io.quarkiverse.cerebral.runtime.keyed;

import java.util.List;
import java.util.concurrent.CompletionStage;

/** Where the instances of keyed modules are kept. Safe for any thread, and no method waits. */
public interface InstanceStore {

    /** Makes this node's copy of an instance. There is at most one open copy of each. */
    InstanceCopy open(KeyedInstance instance);

    /** Some keys of stored instances, for the debugger. */
    CompletionStage<List<String>> keys(KeyedModule module, int limit);

    /** Whether other nodes write to it too. */
    boolean isShared();
}
