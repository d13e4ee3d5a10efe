package io.quarkiverse.cerebral.runtime.redis;

import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a trial on the store's own connections found, for the health check. Each part is null, or says what is wrong.
 *
 * @param reads whether every master answers
 * @param writes whether Redis stores a write, on as many replicas as a turn needs
 * @param messages whether this node hears the others; if not, live pages only lag
 */
record RedisHealth(
        @Nullable String reads,
        @Nullable String writes,
        @Nullable String messages) {

    static Uni<RedisHealth> probe(LocalNode node) {
        return node.call(done -> {
            Future<?> reads = node.connection.pingMasters();
            Future<?> writes = node.connection.runDurably(RedisScripts.PROBE, List.of(node.keys.probe()));
            Future.join(reads, writes)
                    .onComplete(over -> done.complete(new RedisHealth(
                            problemOf(reads),
                            problemOf(writes),
                            node.subscriptions.isSubscribed(node.keys.channel()) ? null : "not subscribed")));
        });
    }

    boolean isUp() {
        return reads == null && writes == null;
    }

    private static @Nullable String problemOf(Future<?> trial) {
        return trial.succeeded() ? null : String.valueOf(trial.cause().getMessage());
    }
}
