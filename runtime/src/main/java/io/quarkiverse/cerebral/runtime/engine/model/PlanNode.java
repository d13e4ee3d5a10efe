package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One place in a {@link Plan}. The nodes form a tree for drawing and checking, and are linked in order for running. */
public final class PlanNode {

    /** Follows the last step of a signal, handler or parallel branch. */
    public static final PlanNode END = new PlanNode(new StepSpec(StepSpec.Kind.SEQUENCE, "end", null));

    final StepSpec spec;
    final StepSpec.Kind kind;
    final @Nullable Object body;

    int id;
    int number;
    List<PlanNode> children = List.of();
    Map<String, PlanNode> paths = Map.of();

    @Nullable
    PlanNode otherwise;

    List<ErrorHandler> handlers = List.of();

    /** The nearest sequence, this or one around it, that has handlers; and the same for the sequence around this. */
    @Nullable
    PlanNode guard;

    @Nullable
    PlanNode outerGuard;

    /** The action or parallel at which running this node begins, and the one that follows it. */
    PlanNode entry = this;

    PlanNode next = this;
    Set<String> pathNames = Set.of();

    /** Where the paths {@code true} and {@code false} lead, to spare {@code when} a lookup. */
    @Nullable
    PlanNode ifTrue;

    @Nullable
    PlanNode ifFalse;

    /** Where the runner keeps what it has worked out about a plain method, or about an operator's target. */
    public @Nullable Object binding;

    private @Nullable String name;

    PlanNode(StepSpec spec) {
        this.spec = spec;
        this.kind = spec.kind;
        this.body = spec.body;
    }

    /** The index in {@link Plan#nodes()}. */
    public int id() {
        return id;
    }

    /** Counts the plan's actions from 1, as they are written; 0 for a sequence or parallel. */
    public int number() {
        return number;
    }

    public StepSpec.Kind kind() {
        return kind;
    }

    public StepSpec spec() {
        return spec;
    }

    public String name() {
        String known = name;
        if (known == null) {
            known = spec.name();
            name = known;
        }
        return known;
    }

    public List<PlanNode> children() {
        return children;
    }

    /** The sequence of each path, in declared order. */
    public Map<String, PlanNode> paths() {
        return paths;
    }

    public @Nullable PlanNode otherwise() {
        return otherwise;
    }

    /** A sequence's own error handlers. */
    public List<ErrorHandler> handlers() {
        return handlers;
    }

    /** Where a path leads; null if nowhere. */
    public @Nullable PlanNode follow(String path) {
        PlanNode steps = paths.getOrDefault(path, otherwise);
        return steps != null ? steps.entry : spec.anyPath || spec.optionalPaths.contains(path) ? next : null;
    }

    public @Nullable Object body() {
        return body;
    }

    public PlanNode entry() {
        return entry;
    }

    public PlanNode next() {
        return next;
    }

    public Set<String> pathNames() {
        return pathNames;
    }

    public @Nullable PlanNode ifTrue() {
        return ifTrue;
    }

    public @Nullable PlanNode ifFalse() {
        return ifFalse;
    }

    public @Nullable PlanNode guard() {
        return guard;
    }

    public @Nullable PlanNode outerGuard() {
        return outerGuard;
    }
}
