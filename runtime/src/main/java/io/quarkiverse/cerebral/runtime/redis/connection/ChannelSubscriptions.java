package io.quarkiverse.cerebral.runtime.redis.connection;

import io.quarkiverse.cerebral.runtime.redis.connection.ServerSubscriber.Channel;
import io.vertx.core.impl.ContextInternal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Listens to any number of channels for the store. Each is heard at the master that holds the keys with its hash tag, so a
 * server that fails takes only its own channels with it.
 */
public final class ChannelSubscriptions {

    private final ClientFactory clients;
    private final Topology topology;
    private final Consumer<String> onRefused;
    private final Map<String, Channel> channels = new HashMap<>();
    private final Map<ServerAddress, ServerSubscriber> subscribers = new HashMap<>();
    private boolean misplaced;
    private boolean closed;

    ChannelSubscriptions(ClientFactory clients, Topology topology, Consumer<String> onRefused) {
        this.clients = clients;
        this.topology = topology;
        this.onRefused = onRefused;
    }

    /**
     * Replaces the channel's listener, if it had one.
     *
     * @param onSubscribed runs whenever Redis confirms the subscription, also after a lost connection or a failover.
     *     Messages from before may have been missed.
     */
    public void subscribe(String name, Consumer<String> onMessage, Runnable onSubscribed) {
        unsubscribe(name);
        Channel channel =
                new Channel(name, message -> isolated(() -> onMessage.accept(message)), () -> isolated(onSubscribed));
        channels.put(name, channel);
        place(channel);
    }

    public void unsubscribe(String name) {
        Channel channel = channels.remove(name);
        if (channel != null && channel.subscriber != null) {
            channel.subscriber.remove(channel);
        }
    }

    /** Whether the channel's messages arrive, as far as this node can tell. */
    public boolean isSubscribed(String name) {
        Channel channel = channels.get(name);
        return channel != null && channel.confirmed;
    }

    /** Channels move at the next tick, since a resharding changes thousands of slots one by one. */
    void mastersChanged() {
        misplaced = true;
    }

    private void moveChannels() {
        for (ServerSubscriber subscriber : List.copyOf(subscribers.values())) {
            if (!topology.masters().contains(subscriber.server)) {
                subscribers.remove(subscriber.server);
                subscriber.close();
            }
        }
        channels.values().forEach(this::place);
    }

    void tick() {
        if (misplaced) {
            misplaced = false;
            moveChannels();
        }
        List.copyOf(subscribers.values()).forEach(ServerSubscriber::tick);
    }

    void close() {
        closed = true;
        subscribers.values().forEach(ServerSubscriber::close);
    }

    private void place(Channel channel) {
        ServerAddress master = topology.masterOf(channel.name);
        if (master == null || closed) {
            return;
        }
        ServerSubscriber subscriber =
                subscribers.computeIfAbsent(master, server -> new ServerSubscriber(clients, server, onRefused));
        if (!subscriber.equals(channel.subscriber)) {
            if (channel.subscriber != null) {
                channel.subscriber.remove(channel);
            }
            subscriber.add(channel);
        }
    }

    /** A listener that throws must not stop the parser, which has other messages in its buffer. */
    private static void isolated(Runnable listener) {
        ContextInternal.current().dispatch(listener);
    }
}
