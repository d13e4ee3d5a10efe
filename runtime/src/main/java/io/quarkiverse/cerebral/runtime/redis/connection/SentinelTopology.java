package io.quarkiverse.cerebral.runtime.redis.connection;

import io.quarkiverse.cerebral.runtime.redis.connection.ServerSubscriber.Channel;
import io.vertx.core.Future;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Follows the master that the sentinels name.
 *
 * <p>In a failover that an operator asks for, the old master takes writes for seconds after its replica was promoted, and
 * then forgets them. So commands wait from the moment that a sentinel begins a failover until it names the new master. Only
 * that sentinel tells of it, which is why each one is listened to.
 */
final class SentinelTopology implements Topology {

    private static final Logger LOG = Logger.getLogger(SentinelTopology.class);

    /** A promotion takes about a second. This ends the wait if its sentinel dies meanwhile. */
    private static final long LONGEST_FAILOVER_MILLIS = 10_000;

    private final ClientFactory clients;
    private final TickClock clock;
    private final ServerConnections connections;
    private final Runnable onChange;
    private final String name;
    private final List<ServerAddress> configured;

    /** Has the credentials and the database for the master. */
    private final ServerAddress template;

    private final Map<ServerAddress, Sentinel> sentinels = new LinkedHashMap<>();
    private @Nullable ServerAddress master;
    private long failoverEnds;
    private boolean warned;

    SentinelTopology(
            ClientFactory clients, ServerConnections connections, List<ServerAddress> hosts, Runnable onChange) {
        this.clients = clients;
        this.connections = connections;
        this.onChange = onChange;
        clock = clients.clock();
        name = clients.options().getMasterName();
        template = hosts.get(0);
        configured = hosts.stream().map(ServerAddress::withoutDatabase).toList();
    }

    @Override
    public @Nullable ServerAddress masterOf(String key) {
        return master;
    }

    @Override
    public Set<ServerAddress> masters() {
        return master == null ? Set.of() : Set.of(master);
    }

    @Override
    public Set<ServerAddress> servers() {
        Set<ServerAddress> all = new HashSet<>(sentinels.keySet());
        all.addAll(masters());
        return all;
    }

    @Override
    public @Nullable String problem() {
        if (master != null || sentinels.isEmpty() || sentinels.values().stream().anyMatch(one -> one.failure == null)) {
            return null;
        }
        Sentinel first = sentinels.values().iterator().next();
        return "no sentinel names the master \"" + name + "\"; " + first.address + ": " + first.failure;
    }

    @Override
    public boolean isFailingOver() {
        return clock.now() < failoverEnds;
    }

    @Override
    public void tick() {
        Set<ServerAddress> wanted = new HashSet<>(configured);
        sentinels.values().forEach(sentinel -> wanted.addAll(sentinel.peers));
        wanted.forEach(address -> sentinels.computeIfAbsent(address, Sentinel::new));
        for (Sentinel sentinel : List.copyOf(sentinels.values())) {
            if (wanted.contains(sentinel.address)) {
                sentinel.tick();
            } else {
                sentinels.remove(sentinel.address);
                sentinel.events.close();
            }
        }
    }

    @Override
    public void close() {
        sentinels.values().forEach(sentinel -> sentinel.events.close());
    }

    /** Sentinels learn of a failover one after the other. The highest epoch is the latest. */
    private void choose() {
        Sentinel best = null;
        for (Sentinel one : sentinels.values()) {
            if (one.named != null
                    && (best == null
                            || one.epoch > best.epoch
                            || (one.epoch == best.epoch && one.named.equals(master)))) {
                best = one;
            }
        }
        if (best != null && best.named != null && !best.named.equals(master)) {
            if (master != null) {
                LOG.infof("Sentinel has made %s the Redis master", best.named);
            }
            master = best.named;
            failoverEnds = 0;
            onChange.run();
        }
    }

    private final class Sentinel {
        final ServerAddress address;
        final ServerSubscriber events;
        Set<ServerAddress> peers = Set.of();
        long epoch;

        @Nullable
        ServerAddress named;

        @Nullable
        String failure;

        private long dueAt;
        private int asking;

        Sentinel(ServerAddress address) {
            this.address = address;
            events = new ServerSubscriber(clients, address, this::refused);
            events.add(new Channel("+elected-leader", this::failoverBegan, () -> {}));
            events.add(new Channel("+promoted-slave", event -> ask(), () -> {}));
            events.add(new Channel("+switch-master", event -> ask(), this::ask));
            for (String reason : List.of("no-good-slave", "slave-timeout")) {
                events.add(new Channel("-failover-abort-" + reason, this::failoverAborted, () -> {}));
            }
        }

        void tick() {
            events.tick();
            if (asking == 0 && (clock.now() >= dueAt || isFailingOver() || master == null)) {
                ask();
            }
        }

        /** The event reads "master NAME HOST PORT". It is late if that is no longer the master. */
        private void failoverBegan(String event) {
            String[] words = event.split(" ", -1);
            if (words[1].equals(name)
                    && template.at(words[2], Integer.parseInt(words[3])).equals(master)) {
                failoverEnds = clock.now() + LONGEST_FAILOVER_MILLIS;
            }
        }

        private void failoverAborted(String event) {
            if (event.startsWith("master " + name + ' ')) {
                failoverEnds = 0;
            }
        }

        private void refused(String error) {
            if (!warned) {
                warned = true;
                LOG.warnf(
                        "The sentinel %s will not tell of failovers, so one may lose a second of writes. "
                                + "Give its user the rights +subscribe and allchannels. It said: %s",
                        address, error);
            }
        }

        private void ask() {
            asking++;
            dueAt = clock.now() + clients.options().getTopologyCacheTTL();
            // The epoch comes first, so that a new one never vouches for the old master.
            Future<Long> askedEpoch = send("MASTER")
                    .map(fields -> fields.get("config-epoch").toLong())
                    .otherwise(0L);
            Future<ServerAddress> askedMaster = send("GET-MASTER-ADDR-BY-NAME").map(found -> {
                if (found == null) {
                    throw new IllegalStateException("it knows no such master (quarkus.redis.master-name)");
                }
                return template.at(found.get(0).toString(), found.get(1).toInteger());
            });
            askedEpoch.compose(first -> askedMaster).onComplete(result -> {
                asking--;
                epoch = askedEpoch.result();
                named = result.result();
                failure = result.failed() ? RedisErrorException.describe(result.cause()) : null;
                if (result.succeeded()) {
                    choose();
                } else if (!configured.contains(address)) {
                    peers = Set.of();
                }
            });
            send("SENTINELS").onSuccess(others -> {
                peers = new HashSet<>();
                others.forEach(other -> peers.add(
                        address.at(other.get("ip").toString(), other.get("port").toInteger())));
            });
        }

        private Future<Response> send(String question) {
            return connections
                    .to(address)
                    .send(Request.cmd(Command.SENTINEL).arg(question).arg(name));
        }
    }
}
