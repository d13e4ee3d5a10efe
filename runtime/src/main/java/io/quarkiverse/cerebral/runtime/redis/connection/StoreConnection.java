package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.core.Future;
import io.vertx.core.impl.ContextInternal;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.RedisOptions;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jboss.logging.Logger;

/**
 * Sends the store's commands to the master of their key. A command is sent again only if Redis has answered that it did not
 * run it. It fails with {@link RedisDownException} or {@link RedisErrorException}.
 */
public final class StoreConnection {

    private static final Logger LOG = Logger.getLogger(StoreConnection.class);
    private static final int MOST_REDIRECTIONS = 5;

    private final ContextInternal loop;
    private final TickClock clock;
    private final int replicas;
    private final Runnable onConnected;
    private final ServerConnections connections;

    /** For writes that wait for replicas, so that reads do not wait behind them. */
    private final ServerConnections durableConnections;

    private final Topology topology;
    private final ChannelSubscriptions subscriptions;
    private final Set<ServerAddress> reportedDown = new HashSet<>();
    private boolean reportedProblem;

    /** Calls that wait for a master, or that one has asked to come again. */
    private List<RoutedCall> parked = new ArrayList<>();

    private long ticker = -1;
    private boolean closed;

    /**
     * @param replicas how many must have a durable write before it counts
     * @param onConnected runs for each new socket to a master, which may have other data than the last
     * @param onChannelRefused gets Redis's error when it refuses a subscription
     */
    public StoreConnection(
            ContextInternal loop,
            RedisOptions options,
            Duration timeout,
            int replicas,
            Runnable onConnected,
            Consumer<String> onChannelRefused) {
        this.loop = loop;
        this.replicas = replicas;
        this.onConnected = onConnected;
        clock = new TickClock(timeout);
        ClientFactory clients = new ClientFactory(loop.owner(), options, clock);
        connections = new ServerConnections(clients, this::opened);
        durableConnections = new ServerConnections(clients, server -> {});
        topology = Topology.of(clients, connections, this::mastersChanged);
        subscriptions = new ChannelSubscriptions(clients, topology, onChannelRefused);
    }

    public ChannelSubscriptions subscriptions() {
        return subscriptions;
    }

    public void start() {
        ticker = loop.setPeriodic(clock.tickMillis, id -> tick());
        topology.tick();
    }

    /** Closes when what has been sent is answered, or has timed out. */
    public Future<?> close() {
        subscriptions.close();
        topology.close();
        return pingMasters().onComplete(over -> {
            closed = true;
            loop.owner().cancelTimer(ticker);
            connections.close();
            durableConnections.close();
            retryParked();
        });
    }

    /** All keys must have one hash tag. */
    public Future<Response> run(LuaScript script, List<String> keys, Object... arguments) {
        return begin(new RoutedCall(script, keys, arguments));
    }

    /** As {@link #run}, for a write that somebody will rely on. If the replicas do not confirm it, it fails but may stay. */
    public Future<Response> runDurably(LuaScript script, List<String> keys, Object... arguments) {
        RoutedCall call = new RoutedCall(script, keys, arguments);
        call.durable = replicas > 0;
        return begin(call);
    }

    /** Sends a plain command to the master of the key. */
    public Future<Response> send(String key, Request request) {
        return begin(new RoutedCall(key, request));
    }

    /** Succeeds if every key has a master that answers, even with a refusal to be pinged. */
    public Future<?> pingMasters() {
        String problem = topology.problem();
        List<Future<?>> pings = new ArrayList<>();
        if (problem != null) {
            pings.add(Future.failedFuture(new RedisDownException(problem)));
        }
        for (ServerAddress master : topology.masters()) {
            pings.add(connections
                    .to(master)
                    .send(Request.cmd(Command.PING))
                    .recover(cause -> cause instanceof RedisErrorException error && error.is("NOPERM")
                            ? Future.succeededFuture()
                            : Future.failedFuture(new RedisDownException(master + ": " + cause.getMessage()))));
        }
        return Future.join(pings);
    }

    private Future<Response> begin(RoutedCall call) {
        call.startedAt = clock.now();
        route(call);
        return call.answer.future();
    }

    private void route(RoutedCall call) {
        ServerAddress master = topology.masterOf(call.key);
        String problem = closed ? "the application is stopping" : master == null ? topology.problem() : null;
        if (problem != null) {
            call.answer.fail(new RedisDownException(problem));
        } else if (master == null || topology.isFailingOver()) {
            park(call);
        } else {
            sendTo(master, call, false);
        }
    }

    private void sendTo(ServerAddress server, RoutedCall call, boolean asking) {
        ServerConnection connection = (call.durable ? durableConnections : connections).to(server);
        if (asking) {
            connection.send(Request.cmd(Command.ASKING));
        }
        connection.send(call.request).onComplete(result -> {
            if (result.succeeded() && call.durable) {
                connection.awaitReplicas(replicas).map(result.result()).onComplete(call.answer);
            } else if (result.cause() instanceof RedisErrorException error) {
                refused(connection, call, asking, error);
            } else {
                call.answer.handle(result);
            }
        });
    }

    private void refused(ServerConnection connection, RoutedCall call, boolean asking, RedisErrorException error) {
        boolean redirected = error.is("MOVED", "ASK");
        if (error.is("NOSCRIPT") && call.includeSource()) {
            sendTo(connection.server, call, asking);
        } else if (redirected && call.redirections++ < MOST_REDIRECTIONS) {
            redirect(connection.server, call, error);
        } else if (redirected || error.is("TRYAGAIN", "CLUSTERDOWN", "LOADING", "MASTERDOWN", "READONLY")) {
            if (error.is("READONLY")) {
                connection.renew();
            }
            topology.doubt();
            call.postponed = error;
            call.redirections = 0;
            park(call);
        } else {
            call.refuse(error);
        }
    }

    /** The error reads "MOVED SLOT HOST:PORT". ASK means that only this key has moved so far. */
    private void redirect(ServerAddress from, RoutedCall call, RedisErrorException error) {
        if (!(topology instanceof ClusterTopology cluster)) {
            call.refuse(new RedisErrorException(
                    "The server is part of a Cluster, so set quarkus.redis.client-type=cluster: "
                            + error.getMessage()));
            return;
        }
        String[] words = RedisErrorException.describe(error).split(" ", -1);
        int colon = words[2].lastIndexOf(':');
        ServerAddress target = from.at(words[2].substring(0, colon), Integer.parseInt(words[2].substring(colon + 1)));
        boolean asking = error.is("ASK");
        if (!asking) {
            cluster.moved(Integer.parseInt(words[1]), target);
        }
        sendTo(target, call, asking);
    }

    private void park(RoutedCall call) {
        if (!clock.hasTimedOut(call.startedAt) && parked.size() < ServerConnection.MOST_WAITING) {
            parked.add(call);
        } else if (call.postponed != null) {
            call.refuse(call.postponed);
        } else {
            call.answer.fail(new RedisDownException(
                    "no master was named within " + clock.timeoutMillis + " ms (quarkus.cerebral.redis.timeout)"));
        }
    }

    private void retryParked() {
        if (!parked.isEmpty()) {
            List<RoutedCall> due = parked;
            parked = new ArrayList<>();
            due.forEach(this::route);
        }
    }

    private void mastersChanged() {
        subscriptions.mastersChanged();
        retryParked();
    }

    private void opened(ServerAddress server) {
        if (topology.masters().contains(server)) {
            onConnected.run();
        }
    }

    private void tick() {
        clock.tick();
        Set<ServerAddress> known = topology.servers();
        connections.tick(known);
        durableConnections.tick(known);
        for (ServerAddress master : topology.masters()) {
            watch(master);
        }
        reportedDown.retainAll(topology.masters());
        topology.tick();
        String problem = topology.problem();
        if (problem != null && !reportedProblem) {
            LOG.warnf("Redis is unavailable: %s. Signals that need it fail until it is back.", problem);
        }
        reportedProblem = problem != null;
        subscriptions.tick();
        retryParked();
    }

    private void watch(ServerAddress master) {
        ServerConnection connection = connections.to(master);
        connection.keepAlive();
        if (replicas > 0) {
            durableConnections.to(master).keepAlive();
        }
        String outage = connection.outage();
        if (outage != null) {
            topology.doubt();
            if (reportedDown.add(master)) {
                LOG.warnf(
                        "Redis at %s is unavailable: %s. Signals that need it fail until it is back.", master, outage);
            }
        } else if (reportedDown.remove(master)) {
            LOG.infof("Redis at %s is available again", master);
        }
    }
}
