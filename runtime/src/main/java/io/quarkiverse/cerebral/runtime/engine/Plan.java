package io.quarkiverse.cerebral.runtime.engine;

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
    final Node root;
    private final List<Node> nodes = new ArrayList<>();

    /** Loops, where recursion would be shorter, so that no depth of nesting overflows the stack. */
    Plan(String name, Path module, StepSpec sequence) {
        this.name = name;
        this.module = module;
        this.root = new Node(sequence);
        root.next = Node.END;
        Deque<Node> open = new ArrayDeque<>(List.of(root));
        int actions = 0;
        for (Node node = open.poll(); node != null; node = open.poll()) {
            node.id = nodes.size();
            node.number = node.spec.isAction() ? ++actions : 0;
            nodes.add(node);
            List<Node> inner = expand(node);
            for (int i = inner.size() - 1; i >= 0; i--) {
                open.push(inner.get(i));
            }
        }
        for (int i = nodes.size() - 1; i >= 0; i--) {
            link(nodes.get(i));
        }
    }

    /** Makes the nodes directly inside one. Their {@code next} may still be a sequence. */
    private List<Node> expand(Node node) {
        StepSpec spec = node.spec;
        node.guard = spec.catches.isEmpty() ? node.outerGuard : node;
        if (spec.children.isEmpty() && spec.paths.isEmpty() && spec.otherwise == null && spec.catches.isEmpty()) {
            return List.of();
        }
        List<Node> inner = new ArrayList<>();
        for (StepSpec step : spec.children) {
            Node child = inside(node, step, node.kind == StepSpec.Kind.PARALLEL ? Node.END : node.next);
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
            Node steps = inside(node, caught.sequence(), Node.END);
            steps.outerGuard = node.outerGuard;
            node.handlers.add(new Handler(caught.type(), this, steps));
            inner.add(steps);
        }
        return inner;
    }

    private static Node inside(Node parent, StepSpec spec, Node next) {
        Node node = new Node(spec);
        node.next = next;
        node.outerGuard = parent.guard;
        return node;
    }

    /** Skips the sequences, which do nothing themselves. All that a node points to comes after it, so is linked already. */
    private static void link(Node node) {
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

    public Node root() {
        return root;
    }

    /** Every node, each before those inside it. */
    public List<Node> nodes() {
        return Collections.unmodifiableList(nodes);
    }

    /** Such as {@code cart.added, step 2, push(moduleState.lines)}. */
    public String place(Node node) {
        return node == root || node.number == 0 ? name : name + ", step " + node.number + ", " + node.name();
    }
}
