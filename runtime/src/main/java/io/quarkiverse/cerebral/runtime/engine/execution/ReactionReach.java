package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.ReactionModel;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.watch.ComputedCache;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkiverse.cerebral.runtime.watch.Source;
import java.util.List;
import java.util.stream.Collectors;

/** Finds reactions of a session or keyed module that depend on application state, of whose changes they never hear. */
final class ReactionReach {

    private static final String PROBLEM =
            "It depends on application state (%s), but a reaction hears only of its own scope, so a change there never fires it. Move it to a request module.";

    private ReactionReach() {}

    /** When the reaction has learnt what it reads. */
    static void check(ReactionModel reaction, Reads reads, App app) {
        app.engine.strictness().report(reaction.body().name(), problem(reads, app.modules()));
    }

    private static String problem(Reads reads, ModuleNode root) {
        return PROBLEM.formatted(reads.storedPaths().stream()
                .filter(path -> root.scopeOf(path) == Scope.APPLICATION)
                .map(path -> path.get(0))
                .distinct()
                .collect(Collectors.joining(", ")));
    }

    /** What a computed value reads shows only when it runs, so this runs those that are watched, on the initial state. */
    static void checkAtStartUp(ModuleNode root, Converter converter, List<String> mistakes) {
        for (ReactionModel reaction : root.allReactions()) {
            if (reaction.body().scope() != Scope.SESSION) {
                continue;
            }
            Reader reader = new Reader(
                    new FirstState(root, converter),
                    Scope.SESSION,
                    reaction.body().module(),
                    Dict.EMPTY);
            Reads reads = reader.track();
            try {
                reaction.watched().forEach(reader::value);
            } catch (RuntimeException e) {
                // It may need other state. What it read up to there still counts, and the rest is checked when it runs.
            }
            String name = reaction.body().name();
            if (reads.touchesRoot(Scope.APPLICATION)
                    && mistakes.stream().noneMatch(known -> known.startsWith(name + ","))) {
                mistakes.add(name + ": " + problem(reads, root));
            }
        }
    }

    private record FirstState(ModuleNode layout, Converter converter) implements Source {

        @Override
        public Dict root(Scope scope) {
            return layout.initialState(scope);
        }

        @Override
        public ComputedCache cache(Scope scope) {
            return new ComputedCache(1);
        }

        @Override
        public void computed(ComputedValue value, Reads reads) {}
    }
}
