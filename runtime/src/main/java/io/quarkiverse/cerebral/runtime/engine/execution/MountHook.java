package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.Path;

/** Hears of {@code addModule} and {@code removeModule} just before they take effect. What it throws refuses the change. */
@FunctionalInterface
public interface MountHook {

    /** The root holds the modules as they will be: after a removal it has none at the path. */
    void mounting(App app, ModuleNode root, Path path);
}
