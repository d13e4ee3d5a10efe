package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Learns the topology by asking any server that is part of it. It stays with one that answers, so that two servers which
 * disagree cannot make it swing. In doubt it asks another at each tick, and never waits for one that is silent.
 */
abstract class PolledTopology implements Topology {

    private final TickClock clock;
    private final long pollMillis;
    private final ServerConnections connections;
    private final List<ServerAddress> seeds;
    private final Set<ServerAddress> asking = new HashSet<>();
    private final Set<ServerAddress> failing = new HashSet<>();
    private Set<ServerAddress> servers;
    private @Nullable ServerAddress source;
    private @Nullable String failure;
    private boolean doubted = true;
    private int rotation;
    private long askedAt;
    private long questions;
    private long lastAnswered;

    PolledTopology(ClientFactory clients, ServerConnections connections, List<ServerAddress> seeds) {
        this.connections = connections;
        this.seeds = seeds;
        clock = clients.clock();
        pollMillis = clients.options().getTopologyCacheTTL();
        servers = new LinkedHashSet<>(seeds);
    }

    abstract Request question();

    /** Takes in the answer, and returns the servers that it names. Throws if it is of no use. */
    abstract Set<ServerAddress> learn(ServerAddress from, Response answer);

    @Override
    public final Set<ServerAddress> servers() {
        return servers;
    }

    @Override
    public @Nullable String problem() {
        return masters().isEmpty() && failing.containsAll(servers) ? failure : null;
    }

    @Override
    public final void doubt() {
        doubted = true;
    }

    /** Asks a server that knows better than the last one did. */
    final void trust(ServerAddress server) {
        servers.add(server);
        ask(server);
    }

    @Override
    public final void tick() {
        boolean due = clock.since(askedAt) >= pollMillis;
        if (doubted || source == null || (due && asking.contains(source))) {
            List<ServerAddress> free =
                    servers.stream().filter(server -> !asking.contains(server)).toList();
            if (!free.isEmpty()) {
                ask(free.get(Math.floorMod(rotation++, free.size())));
            }
        } else if (due) {
            ask(source);
        }
    }

    private void ask(ServerAddress server) {
        if (!asking.add(server)) {
            return;
        }
        long number = ++questions;
        askedAt = clock.now();
        connections
                .to(server)
                .send(question())
                .andThen(over -> asking.remove(server))
                .map(answer -> answered(server, number, answer))
                .onFailure(cause -> {
                    failing.add(server);
                    failure = server + ": " + RedisErrorException.describe(cause);
                    doubted = true;
                });
    }

    private boolean answered(ServerAddress server, long number, Response answer) {
        // A server that wakes from a pause answers with what it knew before.
        if (number < lastAnswered) {
            return false;
        }
        doubted = false;
        Set<ServerAddress> named = new LinkedHashSet<>(learn(server, answer));
        named.addAll(seeds);
        servers = named;
        source = named.contains(server) ? server : null;
        lastAnswered = number;
        failing.clear();
        return true;
    }
}
