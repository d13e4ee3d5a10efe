package io.quarkiverse.cerebral.runtime.redis;

import io.vertx.core.Future;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs the scripts that read, lease and write one scope's hash in Redis, for its {@link ScopeReplica}. Confined to the
 * node's event loop.
 *
 * @param channel where its turns are announced
 * @param subject what the announcement calls it
 * @param idleMillis how long Redis keeps it unused; zero for ever
 * @param stream the key of its broadcasts, if it is an instance of a keyed module
 */
record StoredScope(
        LocalNode node,
        String key,
        String channel,
        String subject,
        long idleMillis,
        @Nullable String stream) {

    static final byte[] NO_BROADCASTS = {};

    StoredScope(LocalNode node, String key, String channel, String subject, long idleMillis) {
        this(node, key, channel, subject, idleMillis, null);
    }

    /**
     * What a copy has missed.
     *
     * @param snapshot null if the entries continue the copy, else what they continue
     * @param base the version of the stored snapshot
     * @param baseSize its length, or zero if the release that stored it did not say
     */
    @SuppressWarnings("ArrayRecordComponent") // Only handed on, never compared.
    record Update(
            boolean leased,
            long version,
            String stamp,
            byte @Nullable [] snapshot,
            long base,
            long baseSize,
            List<byte[]> entries) {

        Update withoutLease() {
            return new Update(false, version, stamp, snapshot, base, baseSize, entries);
        }
    }

    /**
     * @param followed asks other nodes to announce their turns for a while
     * @param leaseToken asks for the lease too, unless it is empty
     */
    Future<Update> read(ScopeCopy have, boolean followed, String leaseToken) {
        return node.connection
                .run(
                        RedisScripts.READ,
                        List.of(key),
                        have.version(),
                        have.stamp(),
                        have.asStored() ? 0 : 1,
                        idleMillis,
                        followed ? node.followMillis : 0,
                        leaseToken,
                        node.leaseMillis)
                .map(StoredScope::update);
    }

    /** Gives false, and stores nothing, if the lease has passed to another node. */
    Future<Boolean> commit(String leaseToken, String baseStamp, ScopeCopy.Commit commit, byte[] broadcasts) {
        Object[] arguments = endOfTurn(leaseToken, baseStamp, commit.changes(), commit.snapshot(), broadcasts);
        // While a slot moves, Redis puts off a script that names several keys.
        List<String> keys = stream == null || broadcasts.length == 0 ? List.of(key) : List.of(key, stream);
        return node.connection.runDurably(RedisScripts.COMMIT, keys, arguments).map(node::wasWritten);
    }

    /** Nobody waits for this: if it is lost, the lease runs out. */
    void releaseLease(String leaseToken, String baseStamp) {
        node.connection.run(RedisScripts.COMMIT, List.of(key), endOfTurn(leaseToken, baseStamp, "", "", NO_BROADCASTS));
    }

    private Object[] endOfTurn(String token, String stamp, Object changes, Object snapshot, byte[] broadcasts) {
        String news = node.message(broadcasts.length == 0 ? LocalNode.TURN : LocalNode.BROADCAST, subject);
        return stream == null
                ? new Object[] {token, stamp, changes, snapshot, idleMillis, channel, news}
                : new Object[] {
                    token, stamp, changes, snapshot, idleMillis, channel, news, broadcasts, node.followMillis
                };
    }

    private static Update update(Response answer) {
        List<byte[]> entries = new ArrayList<>(answer.size() - 6);
        for (int i = 6; i < answer.size(); i++) {
            entries.add(answer.get(i).toBytes());
        }
        return new Update(
                answer.get(0).toInteger() == 1,
                answer.get(1).toLong(),
                answer.get(2).toString(),
                answer.get(3) == null ? null : answer.get(3).toBytes(),
                answer.get(4).toLong(),
                answer.get(5).toLong(),
                entries);
    }
}
