package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.session.SessionId;
import io.vertx.core.Future;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Ends sessions in Redis and on every node, for {@link RedisStore}. What Redis did not confirm is tried again later. */
final class SessionRemover {

    private final LocalNode node;
    private final SessionCache cache;
    private final RedisSessionQuota quota;

    /** Confined to the node's event loop. */
    private final Set<SessionId> unremoved = new LinkedHashSet<>();

    SessionRemover(LocalNode node, SessionCache cache, RedisSessionQuota quota) {
        this.node = node;
        this.cache = cache;
        this.quota = quota;
    }

    CompletableFuture<Void> end(SessionId id, String reason) {
        RedisSession copy = cache.find(id);
        // A live page closes with its session, and could then no longer be told that the end has failed.
        if (copy != null && copy.pages() == 0) {
            cache.drop(copy, reason);
        }
        CompletableFuture<Void> done = new CompletableFuture<>();
        node.execute(() -> remove(id, List.of(node.keys.session(id)))
                .onSuccess(gone -> {
                    cache.drop(copy, reason);
                    done.complete(null);
                })
                .onFailure(cause -> {
                    if (unremoved.size() < quota.limits.maxCount()) {
                        unremoved.add(id);
                    }
                    done.completeExceptionally(
                            node.unavailable("Redis did not confirm the end of the session. Try again.", cause));
                }));
        return done;
    }

    CompletableFuture<Void> signIn(SessionId anonymous, SessionId user) {
        dropCopy(anonymous, "its visitor signed in");
        CompletableFuture<Void> done = new CompletableFuture<>();
        node.execute(() -> remove(anonymous, List.of(node.keys.session(anonymous), node.keys.session(user)))
                .onSuccess(moved -> done.complete(null))
                .onFailure(cause -> {
                    node.report("A session cannot be handed to its user just now.", cause);
                    done.completeExceptionally(cause);
                }));
        return done;
    }

    void dropCopy(SessionId id, String reason) {
        cache.drop(cache.find(id), reason);
    }

    /** Called on the node's event loop. */
    void retry() {
        List<SessionId> due = List.copyOf(unremoved);
        unremoved.clear();
        for (SessionId id : due) {
            var unused = end(id, "its session ended");
        }
    }

    private Future<?> remove(SessionId id, List<String> keys) {
        quota.forget(id);
        return node.connection
                .runDurably(RedisScripts.REMOVE, keys, node.keys.channel(), node.message(LocalNode.END, id.key()))
                .map(node::wasWritten);
    }
}
