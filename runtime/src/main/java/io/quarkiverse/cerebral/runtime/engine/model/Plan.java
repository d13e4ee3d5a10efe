package io.quarkiverse.cerebral.runtime.engine.model;

import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A sequence compiled for its place: the one model that running, checking, drawing and snapshots share. */
public final class Plan {

    private final String name;
    final Path module;
    final PlanNode root;
    private final List<PlanNode> nodes = new ArrayList<>();

    /** Loops, where recursion would be shorter, so that no depth of nesting overflows the stack. */
    public Plan(String name, Path module, StepSpec sequence) {
        this.name = name;
        this.module = module;
        this.root = new PlanNode(sequence);
        root.next = PlanNode.END;
        Deque<PlanNode> open = new ArrayDeque<>(List.of(root));
        int actions = 0;
        for (PlanNode node = open.poll(); node != null; node = open.poll()) {
            node.id = nodes.size();
            node.number = node.spec.isAction() ? ++actions : 0;
            nodes.add(node);
            List<PlanNode> inner = expand(node);
            for (int i = inner.size() - 1; i >= 0; i--) {
                open.push(inner.get(i));
            }
        }
        for (int i = nodes.size() - 1; i >= 0; i--) {
            link(nodes.get(i));
        }
    }

    /** Makes the nodes directly inside one. Their {@code next} may still be a sequence. */
    private List<PlanNode> expand(PlanNode node) {
        StepSpec spec = node.spec;
        node.guard = spec.catches.isEmpty() ? node.outerGuard : node;
        if (spec.children.isEmpty() && spec.paths.isEmpty() && spec.otherwise == null && spec.catches.isEmpty()) {
            return List.of();
        }
        List<PlanNode> inner = new ArrayList<>();
        for (StepSpec step : spec.children) {
            PlanNode child = inside(node, step, node.kind == StepSpec.Kind.PARALLEL ? PlanNode.END : node.next);
            if (node.kind == StepSpec.Kind.SEQUENCE && !inner.isEmpty()) {
                inner.get(inner.size() - 1).next = child;
            }
            inner.add(child);
        }
        node.children = List.copyOf(inner);
        node.paths = new LinkedHashMap<>();
        spec.paths.forEach((path, steps) -> node.paths.put(path, inside(node, steps, node.next)));
        inner.addAll(node.paths.values());
        Set<String> names = new LinkedHashSet<>(spec.paths.keySet());
        if (spec.otherwise != null) {
            node.otherwise = inside(node, spec.otherwise, node.next);
            inner.add(node.otherwise);
            names.add("otherwise");
        }
        node.pathNames = Collections.unmodifiableSet(names);
        node.handlers = new ArrayList<>();
        for (StepSpec.Catch caught : spec.catches) {
            PlanNode steps = inside(node, caught.sequence(), PlanNode.END);
            steps.outerGuard = node.outerGuard;
            node.handlers.add(new ErrorHandler(caught.type(), this, steps));
            inner.add(steps);
        }
        return inner;
    }

    private static PlanNode inside(PlanNode parent, StepSpec spec, PlanNode next) {
        PlanNode node = new PlanNode(spec);
        node.next = next;
        node.outerGuard = parent.guard;
        return node;
    }

    /** Skips the sequences, which do nothing themselves. All that a node points to comes after it, so is linked already. */
    private static void link(PlanNode node) {
        node.next = node.next.entry;
        if (node.kind == StepSpec.Kind.SEQUENCE) {
            node.entry = node.children.isEmpty() ? node.next : node.children.get(0).entry;
        }
        node.ifTrue = node.follow("true");
        node.ifFalse = node.follow("false");
    }

    /** The signal's name, or one such as {@code cart.onError(IOException)}. */
    public String name() {
        return name;
    }

    public Path module() {
        return module;
    }

    public PlanNode root() {
        return root;
    }

    /** Every node, each before those inside it. */
    public List<PlanNode> nodes() {
        return Collections.unmodifiableList(nodes);
    }

    /** Such as {@code cart.added, step 2, push(moduleState.lines)}. */
    public String place(PlanNode node) {
        return node == root || node.number == 0 ? name : name + ", step " + node.number + ", " + node.name();
    }
}
