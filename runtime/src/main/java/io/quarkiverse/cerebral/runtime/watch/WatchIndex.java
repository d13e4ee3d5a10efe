package io.quarkiverse.cerebral.runtime.watch;

import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Watchers by path. Finding those that a write concerns costs its depth plus their number. Thread-safe. */
public final class WatchIndex {

    final class Node {
        private final @Nullable Node parent;
        private final String key;
        private @Nullable Map<String, Node> children;

        // Most paths have one watcher, which then needs no set.
        private @Nullable Watcher one;
        private @Nullable Set<Watcher> more;

        private Node(@Nullable Node parent, String key) {
            this.parent = parent;
            this.key = key;
        }

        boolean isAt(WatchIndex index, Path path) {
            Node node = this;
            for (int i = path.size() - 1; i >= 0 && node != null; i--) {
                node = node.key.equals(path.get(i)) ? node.parent : null;
            }
            return node == index.root;
        }

        void remove(Watcher watcher) {
            synchronized (WatchIndex.this) {
                if (one == watcher) {
                    one = null;
                } else if (more != null && more.remove(watcher) && more.isEmpty()) {
                    more = null;
                }
                for (Node node = this; node.isUnused() && node.parent != null; node = node.parent) {
                    node.parent.removeChild(node);
                }
            }
        }

        /** An only child, as most are in a page's own index, needs no hash table. */
        private Node child(String name) {
            Node child = children == null ? null : children.get(name);
            if (child == null) {
                child = new Node(this, name);
                if (children == null) {
                    children = Map.of(name, child);
                } else {
                    children = children instanceof HashMap ? children : new HashMap<>(children);
                    children.put(name, child);
                }
            }
            return child;
        }

        private void removeChild(Node child) {
            if (children != null && children.get(child.key) == child) {
                if (children.size() == 1) {
                    children = null;
                } else {
                    children.remove(child.key);
                }
            }
        }

        private boolean isUnused() {
            return one == null && more == null && children == null;
        }

        private void addTo(Collection<Watcher> found) {
            if (one != null) {
                found.add(one);
            }
            if (more != null) {
                found.addAll(more);
            }
        }
    }

    private final Node root = new Node(null, "");

    synchronized Node add(Path path, Watcher watcher) {
        Node node = root;
        for (int i = 0; i < path.size(); i++) {
            node = node.child(path.get(i));
        }
        if (node.more != null) {
            if (node.one != watcher) {
                node.more.add(watcher);
            }
        } else if (node.one == null || node.one == watcher) {
            node.one = watcher;
        } else {
            node.more = new LinkedHashSet<>(Set.of(watcher));
        }
        return node;
    }

    /** Adds the watchers at, above and below a written path. */
    public synchronized void collect(Path written, Collection<Watcher> found) {
        Node node = root;
        for (int i = 0; i < written.size(); i++) {
            node.addTo(found);
            node = node.children == null ? null : node.children.get(written.get(i));
            if (node == null) {
                return;
            }
        }
        node.addTo(found);
        if (node.children != null) {
            Deque<Node> below = new ArrayDeque<>(node.children.values());
            for (node = below.poll(); node != null; node = below.poll()) {
                node.addTo(found);
                if (node.children != null) {
                    below.addAll(node.children.values());
                }
            }
        }
    }
}
