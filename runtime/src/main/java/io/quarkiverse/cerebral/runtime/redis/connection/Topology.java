package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.RedisTopology;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells {@link StoreConnection} which server is the master of a key, and keeps that knowledge up to date. */
interface Topology {

    /** Chooses by the client type. {@code onChange} runs when a key has got another master. */
    static Topology of(ClientFactory clients, ServerConnections connections, Runnable onChange) {
        RedisOptions options = clients.options();
        List<ServerAddress> hosts =
                options.getEndpoints().stream().map(ServerAddress::new).toList();
        return switch (options.getType()) {
            case STANDALONE -> new FixedTopology(hosts.get(0));
            case SENTINEL -> new SentinelTopology(clients, connections, hosts, onChange);
            case CLUSTER -> new ClusterTopology(clients, connections, hosts, onChange);
            case REPLICATION ->
                options.getTopology() == RedisTopology.STATIC
                        ? new FixedTopology(hosts.get(0))
                        : new ReplicationTopology(clients, connections, hosts, onChange);
        };
    }

    /** Null if none is known. */
    @Nullable
    ServerAddress masterOf(String key);

    Set<ServerAddress> masters();

    /** Every server to which a connection is worth keeping. */
    Set<ServerAddress> servers();

    /** Why some key has no master, or null if all have one or the first answer is still to come. */
    default @Nullable String problem() {
        return null;
    }

    /** Whether commands should wait, because a master is about to be replaced. */
    default boolean isFailingOver() {
        return false;
    }

    /** A master has failed or refused a command, so what is known may be out of date. */
    default void doubt() {}

    default void tick() {}

    default void close() {}
}
