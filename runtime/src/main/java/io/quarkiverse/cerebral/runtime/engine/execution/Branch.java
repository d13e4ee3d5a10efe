package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One line of steps with its props: a signal, a handler, or an arm of a parallel. */
final class Branch {

    /** A parallel that is under way. */
    static final class Join {
        final Branch parent;
        final PlanNode node;
        int pending;

        Join(Branch parent, PlanNode node, int pending) {
            this.parent = parent;
            this.node = node;
            this.pending = pending;
        }
    }

    final Plan plan;
    final @Nullable Join join;
    Dict props;

    /** The props that the previous action started with; kept only when there are hooks. */
    @Nullable
    Dict previous;

    /** What an arm wrote, which is all that it hands back. */
    private @Nullable Set<String> written;

    Branch(Plan plan, Dict props, @Nullable Join join) {
        this.plan = plan;
        this.props = props;
        this.join = join;
    }

    void output(Dict output) {
        props = props.withAll(output);
        if (join != null) {
            output.keySet().forEach(this::wrote);
        }
    }

    void wrote(String key) {
        if (join != null) {
            if (written == null) {
                written = new LinkedHashSet<>();
            }
            written.add(key);
        }
    }

    void mergeInto(Branch parent) {
        if (written != null) {
            for (String key : written) {
                parent.props = parent.props.with(key, props.find(key));
                parent.wrote(key);
            }
        }
    }
}
