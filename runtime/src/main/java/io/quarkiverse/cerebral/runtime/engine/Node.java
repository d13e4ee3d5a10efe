package io.quarkiverse.cerebral.runtime.engine;

import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One place in a {@link Plan}. The nodes form a tree for drawing and checking, and are linked in order for running. */
public final class Node {

    /** Follows the last step of a signal, handler or parallel branch. */
    static final Node END = new Node(new StepSpec(StepSpec.Kind.SEQUENCE, "end", null));

    final StepSpec spec;
    final StepSpec.Kind kind;
    final @Nullable Object body;

    int id;
    int number;
    List<Node> children = List.of();
    Map<String, Node> paths = Map.of();

    @Nullable
    Node otherwise;

    List<Handler> handlers = List.of();

    /** The nearest sequence, this or one around it, that has handlers; and the same for the sequence around this. */
    @Nullable
    Node guard;

    @Nullable
    Node outerGuard;

    /** The action or parallel at which running this node begins, and the one that follows it. */
    Node entry = this;

    Node next = this;
    Set<String> pathNames = Set.of();

    /** Where the paths {@code true} and {@code false} lead, to spare {@code when} a lookup. */
    @Nullable
    Node ifTrue;

    @Nullable
    Node ifFalse;

    private @Nullable String name;

    Node(StepSpec spec) {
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

    public List<Node> children() {
        return children;
    }

    /** The sequence of each path, in declared order. */
    public Map<String, Node> paths() {
        return paths;
    }

    public @Nullable Node otherwise() {
        return otherwise;
    }

    /** A sequence's own error handlers. */
    public List<Handler> handlers() {
        return handlers;
    }

    /** Where a path leads; null if nowhere. */
    @Nullable
    Node follow(String path) {
        Node steps = paths.getOrDefault(path, otherwise);
        return steps != null ? steps.entry : spec.anyPath || spec.optionalPaths.contains(path) ? next : null;
    }
}
