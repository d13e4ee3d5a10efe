package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.WriteSpec;
import io.quarkiverse.cerebral.runtime.types.PlainWrites;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What holds for every place that the target of one operator can name, whatever fills its nested tags. It is worked out at the
 * first write, and kept on the operator's node.
 *
 * @param place null unless each such place is ordinary state that the scope may write, below nothing that a write concerns
 */
record KnownTarget(
        TagSpec tag,
        ModuleNode modules,
        Scope scope,
        @Nullable PlainWrites place) {

    /** Null if the write has to be looked at by itself. */
    static @Nullable PlainWrites of(StepContext step, TagSpec tag, Path path) {
        if (step.held.keyed() != null) {
            return null;
        }
        return step.node.binding instanceof KnownTarget known
                        && known.tag == tag
                        && known.modules == step.app().modules()
                        && known.scope == step.held.scope()
                ? known.place
                : learn(step, tag, path);
    }

    private static @Nullable PlainWrites learn(StepContext step, TagSpec tag, Path path) {
        WriteSpec write = step.node.spec().write;
        if (write == null || write.target() != tag || tag.hasRawParts) {
            return null;
        }
        ModuleNode modules = step.app().modules();
        List<@Nullable String> segments = tag.knownSegments();
        int constant = tag.constantPrefix().size();
        Path start = path.prefix(path.size() - segments.size() + constant);
        boolean ordinary = modules.special(start) == null && step.held.owns(modules, start);
        PlainWrites place = ordinary ? PlainWrites.at(modules.schema(), start) : null;
        for (int i = constant; i < segments.size() && place != null; i++) {
            String key = segments.get(i);
            place = key == null ? place.belowAnyKey() : place.below(key);
        }
        step.node.binding = new KnownTarget(tag, modules, step.held.scope(), place);
        return place;
    }
}
