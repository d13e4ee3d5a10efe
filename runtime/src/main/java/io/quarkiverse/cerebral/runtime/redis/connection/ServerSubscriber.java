package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.redis.client.Command;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import io.vertx.redis.client.ResponseType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Listens to channels on one server, and subscribes again on each new socket. */
final class ServerSubscriber extends ReconnectingSocket {

    /** One channel and its listener. */
    static final class Channel {
        final String name;
        final Consumer<String> onMessage;
        final Runnable onSubscribed;
        boolean confirmed;

        @Nullable
        ServerSubscriber subscriber;

        Channel(String name, Consumer<String> onMessage, Runnable onSubscribed) {
            this.name = name;
            this.onMessage = onMessage;
            this.onSubscribed = onSubscribed;
        }
    }

    /** Leaving a channel that nobody uses is a ping that needs no right. The client confuses a PING's answer with a message. */
    private static final String NO_CHANNEL = "-";

    private final Consumer<String> onRefused;
    private final Map<String, Channel> channels = new HashMap<>();
    private final Set<Channel> refused = new LinkedHashSet<>();

    /** Each command names one channel, and so gets one answer. Empty stands for an UNSUBSCRIBE. */
    private final Deque<Optional<Channel>> unanswered = new ArrayDeque<>();

    private long heardAt;
    private long retriedAt;

    ServerSubscriber(ClientFactory clients, ServerAddress server, Consumer<String> onRefused) {
        super(clients, server);
        this.onRefused = onRefused;
    }

    void add(Channel channel) {
        channel.subscriber = this;
        channels.put(channel.name, channel);
        subscribe(channel);
        connect();
    }

    void remove(Channel channel) {
        channel.subscriber = null;
        channel.confirmed = false;
        channels.remove(channel.name);
        refused.remove(channel);
        send(Command.UNSUBSCRIBE, channel.name, Optional.empty());
    }

    void tick() {
        checkDeadline();
        connect();
        if (!refused.isEmpty() && clock.hasTimedOut(retriedAt)) {
            retriedAt = clock.now();
            List<Channel> again = List.copyOf(refused);
            refused.clear();
            again.forEach(this::subscribe);
        }
        if (unanswered.isEmpty() && clock.hasTimedOut(heardAt)) {
            send(Command.UNSUBSCRIBE, NO_CHANNEL, Optional.empty());
        }
    }

    @Override
    void opened(RedisConnection fresh) {
        heardAt = clock.now();
        fresh.handler(answer -> {
            if (fresh.equals(socket())) {
                received(answer);
            }
        });
        List.copyOf(channels.values()).forEach(this::subscribe);
    }

    @Override
    boolean isSilent() {
        return !unanswered.isEmpty() && clock.hasTimedOut(heardAt);
    }

    @Override
    void dropped(String reason) {
        unanswered.clear();
        refused.clear();
        channels.values().forEach(channel -> channel.confirmed = false);
    }

    private void subscribe(Channel channel) {
        send(Command.SUBSCRIBE, channel.name, Optional.of(channel));
    }

    private void send(Command command, String name, Optional<Channel> subscribing) {
        RedisConnection open = socket();
        if (open != null) {
            if (unanswered.isEmpty()) {
                heardAt = clock.now();
            }
            unanswered.add(subscribing);
            open.send(Request.cmd(command).arg(name));
        }
    }

    private void received(Response answer) {
        heardAt = clock.now();
        boolean error = answer.type() == ResponseType.ERROR;
        if (!error && answer.get(0).toString().equals("message")) {
            Channel channel = channels.get(answer.get(1).toString());
            if (channel != null) {
                channel.onMessage.accept(answer.get(2).toString());
            }
            return;
        }
        Channel channel = unanswered.isEmpty() ? null : unanswered.remove().orElse(null);
        if (channel == null || !equals(channel.subscriber)) {
            return;
        }
        if (error) {
            refused.add(channel);
            onRefused.accept(answer.toString());
        } else {
            channel.confirmed = true;
            channel.onSubscribed.run();
        }
    }
}
