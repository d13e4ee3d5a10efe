package io.quarkiverse.cerebral.runtime.redis.connection;

import java.util.Set;

/** Sends everything to one configured server. If its name comes to mean another, a new socket finds that one. */
record FixedTopology(ServerAddress master) implements Topology {

    @Override
    public ServerAddress masterOf(String key) {
        return master;
    }

    @Override
    public Set<ServerAddress> masters() {
        return Set.of(master);
    }

    @Override
    public Set<ServerAddress> servers() {
        return masters();
    }
}
