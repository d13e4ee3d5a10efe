package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import io.vertx.redis.client.impl.ZModem;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Knows the master of each Redis Cluster slot. Replicas are only ever asked for the slots, so losing one costs nothing. */
final class ClusterTopology extends PolledTopology {

    private static final int SLOTS = 16_384;

    private final Runnable onChange;
    private @Nullable ServerAddress[] slots = new ServerAddress[SLOTS];
    private Set<ServerAddress> masters = Set.of();
    private int unserved;

    ClusterTopology(
            ClientFactory clients, ServerConnections connections, List<ServerAddress> seeds, Runnable onChange) {
        super(clients, connections, seeds);
        this.onChange = onChange;
    }

    @Override
    public @Nullable ServerAddress masterOf(String key) {
        return slots[ZModem.generate(key)];
    }

    @Override
    public Set<ServerAddress> masters() {
        return masters;
    }

    @Override
    public @Nullable String problem() {
        return unserved > 0 ? unserved + " Cluster slots have no master" : super.problem();
    }

    /** A server has said that another one is the master of a slot. */
    void moved(int slot, ServerAddress master) {
        if (!master.equals(slots[slot])) {
            slots[slot] = master;
            masters = new HashSet<>(masters);
            masters.add(master);
            trust(master);
            onChange.run();
        }
    }

    @Override
    Request question() {
        return Request.cmd(Command.CLUSTER).arg("SLOTS");
    }

    /** Each range is its first and last slot, its master, and its replicas. */
    @Override
    Set<ServerAddress> learn(ServerAddress from, Response ranges) {
        if (ranges.size() == 0) {
            throw new IllegalStateException("it knows no Cluster slots");
        }
        ServerAddress[] owners = new ServerAddress[SLOTS];
        Set<ServerAddress> owning = new HashSet<>();
        Set<ServerAddress> named = new LinkedHashSet<>();
        int served = 0;
        for (Response range : ranges) {
            int first = range.get(0).toInteger();
            int end = range.get(1).toInteger() + 1;
            ServerAddress master = address(from, range.get(2));
            Arrays.fill(owners, first, end, master);
            owning.add(master);
            served += end - first;
            for (int i = 2; i < range.size(); i++) {
                named.add(address(from, range.get(i)));
            }
        }
        unserved = SLOTS - served;
        if (!Arrays.equals(slots, owners) || !masters.equals(owning)) {
            slots = owners;
            masters = owning;
            onChange.run();
        }
        return named;
    }

    private static ServerAddress address(ServerAddress from, Response server) {
        return from.at(
                server.get(0) == null ? "" : server.get(0).toString(),
                server.get(1).toInteger());
    }
}
