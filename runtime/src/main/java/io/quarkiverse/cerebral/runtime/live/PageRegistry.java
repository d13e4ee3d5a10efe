package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.live.region.Fingerprints;
import io.quarkiverse.cerebral.runtime.session.Signer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the live pages of this node, finds one by its secret for a socket, and limits their number. Thread-safe.
 *
 * @param <P> a page
 */
final class PageRegistry<P> {

    private final class Entry {
        final P page;
        final String visitor;
        String secret;

        Entry(P page, String visitor, String secret) {
            this.page = page;
            this.visitor = visitor;
            this.secret = secret;
        }
    }

    private final int most;
    private final int mostPerVisitor;
    private final int mostWaiting;
    private final Consumer<P> displace;
    private final Map<P, Entry> byPage = new HashMap<>();
    private final Map<String, Entry> bySecret = new HashMap<>();

    // In each of these, the first is the one to go.
    private final Map<String, List<Entry>> byVisitor = new HashMap<>();
    private final Set<Entry> waiting = new LinkedHashSet<>();
    private final Set<Entry> suspended = new LinkedHashSet<>();

    /** @param displace ends a page that had to make room; it must not wait */
    PageRegistry(int most, int mostPerVisitor, int mostWaiting, Consumer<P> displace) {
        this.most = most;
        this.mostPerVisitor = mostPerVisitor;
        this.mostWaiting = mostWaiting;
        this.displace = displace;
    }

    /** A secret that tells, also to a node that has never seen it, which user it was made for. */
    static String newSecret(String user) {
        String random = Signer.randomId();
        return random + "." + Fingerprints.asName(random + user);
    }

    static boolean isFor(String secret, String user) {
        int dot = secret.indexOf('.');
        return dot > 0 && secret.substring(dot + 1).equals(Fingerprints.asName(secret.substring(0, dot) + user));
    }

    /** Adds a page that has not connected yet, unless connected ones take all the room. */
    boolean add(P page, String visitor, String secret) {
        List<Entry> displaced = new ArrayList<>(0);
        synchronized (this) {
            List<Entry> own = byVisitor.getOrDefault(visitor, List.of());
            if (own.size() >= mostPerVisitor) {
                displaced.add(drop(own.stream().filter(this::isIdle).findFirst().orElse(own.get(0))));
            }
            if (waiting.size() >= mostWaiting) {
                displaced.add(drop(waiting.iterator().next()));
            }
            if (byPage.size() >= most) {
                Set<Entry> idle = waiting.isEmpty() ? suspended : waiting;
                if (idle.isEmpty()) {
                    return false;
                }
                displaced.add(drop(idle.iterator().next()));
            }
            Entry entry = new Entry(page, visitor, secret);
            byPage.put(page, entry);
            bySecret.put(secret, entry);
            byVisitor.computeIfAbsent(visitor, key -> new ArrayList<>(1)).add(entry);
            waiting.add(entry);
        }
        displaced.forEach(entry -> displace.accept(entry.page));
        return true;
    }

    private boolean isIdle(Entry entry) {
        return waiting.contains(entry) || suspended.contains(entry);
    }

    synchronized @Nullable P find(String secret) {
        Entry entry = bySecret.get(secret);
        return entry == null ? null : entry.page;
    }

    /** The page with this secret, if it is this visitor's. */
    synchronized @Nullable P find(String secret, String visitor) {
        Entry entry = bySecret.get(secret);
        return entry != null && entry.visitor.equals(visitor) ? entry.page : null;
    }

    /**
     * Gives the secret with which to resume. The first one stood in HTML, which a browser may show twice, so it is
     * replaced.
     */
    synchronized @Nullable String connected(P page, String user) {
        Entry entry = byPage.get(page);
        if (entry == null) {
            return null;
        }
        suspended.remove(entry);
        if (waiting.remove(entry)) {
            bySecret.remove(entry.secret);
            entry.secret = newSecret(user);
            bySecret.put(entry.secret, entry);
        }
        used(page);
        return entry.secret;
    }

    synchronized void suspended(P page) {
        Entry entry = byPage.get(page);
        if (entry != null) {
            suspended.add(entry);
        }
    }

    synchronized void used(P page) {
        Entry entry = byPage.get(page);
        List<Entry> own = entry == null ? null : byVisitor.get(entry.visitor);
        if (own != null && own.remove(entry)) {
            own.add(entry);
        }
    }

    synchronized void remove(P page) {
        Entry entry = byPage.get(page);
        if (entry != null) {
            drop(entry);
        }
    }

    private Entry drop(Entry entry) {
        byPage.remove(entry.page);
        bySecret.remove(entry.secret);
        waiting.remove(entry);
        suspended.remove(entry);
        byVisitor.computeIfPresent(entry.visitor, (key, own) -> own.remove(entry) && own.isEmpty() ? null : own);
        return entry;
    }

    synchronized List<P> all() {
        return List.copyOf(byPage.keySet());
    }

    synchronized int size() {
        return byPage.size();
    }
}
