package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.model.ReactionModel;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeReactions;
import io.quarkiverse.cerebral.runtime.engine.scope.TurnOwner;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.watch.WatchIndex;
import io.quarkiverse.cerebral.runtime.watch.Watcher;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The reactions of one scope. Only the thread that holds the scope touches them. */
final class Reactions implements ScopeReactions {

    private static final Comparator<LiveReaction> DECLARED = Comparator.comparingInt(reaction -> reaction.order);

    /** The reactions that led to an execution without a wait in between, the latest first. */
    record Cause(SignalModel reaction, @Nullable Cause earlier, int depth) {

        /** The names from this reaction's previous firing on. */
        String circle() {
            List<String> names = new ArrayList<>(List.of(reaction.name()));
            for (Cause cause = earlier; cause != null; cause = cause.earlier) {
                names.add(0, cause.reaction.name());
                if (cause.reaction.name().equals(reaction.name())) {
                    break;
                }
            }
            return String.join(" -> ", names);
        }
    }

    final ScopeInstance scope;
    final WatchIndex index = new WatchIndex();
    private final Set<LiveReaction> all = new LinkedHashSet<>();
    private final ArrayList<LiveReaction> due = new ArrayList<>();
    private final ArrayList<Watcher> found = new ArrayList<>();
    private int added;
    private boolean flushing;
    private boolean overlooking;

    private Reactions(ScopeInstance scope) {
        this.scope = scope;
    }

    /** The scope's reactions, made on first use. */
    static Reactions of(ScopeInstance scope) {
        if (scope.draft().reactions() instanceof Reactions known) {
            return known;
        }
        Reactions made = new Reactions(scope);
        scope.draft().reactions(made);
        return made;
    }

    void add(ReactionModel model, App app) {
        add(new LiveReaction(model, scope, scope.scope() == Scope.REQUEST ? app : null), app);
    }

    void add(LiveReaction reaction, App app) {
        reaction.order = added++;
        all.add(reaction);
        if (reaction.isTracked()) {
            mark(reaction, null);
        } else {
            reaction.look(app);
        }
    }

    void remove(LiveReaction reaction) {
        reaction.destroy();
        all.remove(reaction);
    }

    void removeBelow(Path module) {
        List.copyOf(all).stream()
                .filter(reaction -> reaction.model.body().module().startsWith(module))
                .forEach(this::remove);
    }

    void written(Path path, Run writer) {
        index.collect(path, found);
        for (int i = 0; i < found.size(); i++) {
            mark((LiveReaction) found.get(i), writer.cause);
        }
        found.clear();
    }

    void mark(LiveReaction reaction, @Nullable Cause cause) {
        if (cause != null) {
            reaction.cause = cause;
        }
        if (!reaction.due) {
            reaction.due = true;
            due.add(reaction);
        }
    }

    @Override
    public void overlook() {
        overlooking = true;
    }

    @Override
    public void prepare(TurnOwner owner) {
        if (overlooking) {
            overlookNow(((Run) owner).app);
        }
        flush(owner);
    }

    void overlookNow(App app) {
        overlooking = false;
        all.forEach(reaction -> reaction.look(app));
    }

    /** Fires, in declared order, those whose values changed; then those that these changed, and so on. */
    @Override
    public void flush(TurnOwner owner) {
        if (flushing || due.isEmpty()) {
            return;
        }
        App app = ((Run) owner).app;
        flushing = true;
        try {
            while (!due.isEmpty() && !scope.draft().isBroken()) {
                if (due.size() == 1) {
                    due.remove(0).check(app);
                    continue;
                }
                LiveReaction[] round = due.toArray(new LiveReaction[0]);
                due.clear();
                Arrays.sort(round, DECLARED);
                for (LiveReaction reaction : round) {
                    reaction.check(app);
                }
            }
        } finally {
            flushing = false;
        }
    }
}
