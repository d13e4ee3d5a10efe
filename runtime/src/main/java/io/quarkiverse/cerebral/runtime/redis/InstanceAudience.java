package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.keyed.Arrival;
import io.quarkiverse.cerebral.runtime.keyed.Broadcast;
import io.quarkiverse.cerebral.runtime.keyed.KeyedInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.redis.client.Response;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps in step with Redis what concerns the pages that have joined one instance: who is present, and its broadcasts.
 *
 * <p>Neither travels in a message, which only says that there is something to read. Each node stores its own part of the presence
 * list, which runs out unless it is renewed. Broadcasts stand in a short-lived stream, in the order of their turns, and each names the
 * one before it. So a node delivers each at most once, and knows when it has missed one. One call is under way at a time. Confined to
 * the node's event loop.
 */
final class InstanceAudience {

    private static final String NO_BROADCAST = "0-0";

    private final LocalNode node;
    private final KeyedInstance instance;
    private final InstanceKeys keys;
    private final long presenceMillis;
    private final Supplier<CompletableFuture<Void>> refreshState;

    private @Nullable Promise<Void> next;
    private boolean calling;
    private boolean closed;
    private boolean listed;
    private String stamp = "";

    /** The last broadcast that was seen; empty before the first answer. */
    private String cursor = "";

    private long askedAt;
    private boolean unsure;

    /** @param presenceMillis how long this node's part of the list lasts */
    InstanceAudience(
            LocalNode node,
            KeyedInstance instance,
            InstanceKeys keys,
            long presenceMillis,
            Supplier<CompletableFuture<Void>> refreshState) {
        this.node = node;
        this.instance = instance;
        this.keys = keys;
        this.presenceMillis = presenceMillis;
        this.refreshState = refreshState;
    }

    static byte[] write(List<Broadcast> broadcasts) {
        return StoredJson.write(broadcasts.stream()
                .map(each -> List.of(each.signal(), each.props()))
                .toList());
    }

    /** Completes, and never fails, after a call that begins later than this one. */
    Future<Void> sync() {
        if (closed || !(instance.declared().hasPresence() || instance.declared().broadcasts())) {
            return Future.succeededFuture();
        }
        Promise<Void> done = next != null ? next : Promise.promise();
        next = done;
        call();
        return done.future();
    }

    /** Redis may have been replaced, and broadcasts lost with it. */
    void doubt() {
        unsure = true;
    }

    /** Takes this node's pages off the list at once, so that the next copy of the instance is not overtaken. */
    void close() {
        closed = true;
        if (listed) {
            send(List.of());
        }
    }

    private void call() {
        Promise<Void> done = next;
        if (calling || done == null) {
            return;
        }
        next = null;
        if (closed) {
            done.complete();
            return;
        }
        calling = true;
        long now = System.nanoTime();
        List<Arrival> own = instance.arrivals();
        listed |= !own.isEmpty();
        send(own)
                .compose(answer -> {
                    listed = !own.isEmpty();
                    return closed ? Future.<Void>succeededFuture() : answered(answer, now);
                })
                .onComplete(over -> {
                    if (over.failed()) {
                        unsure |= cursor.isEmpty();
                        node.report("Presence and broadcasts cannot be read from Redis just now.", over.cause());
                    }
                    calling = false;
                    done.complete();
                    call();
                });
    }

    private Future<Response> send(List<Arrival> own) {
        Object pages = own.isEmpty()
                ? ""
                : StoredJson.write(own.stream()
                        .map(each -> List.of(each.order(), each.who()))
                        .toList());
        return node.connection.run(
                RedisScripts.AUDIENCE,
                List.of(keys.presence(), keys.broadcasts()),
                node.name(),
                pages,
                presenceMillis,
                stamp,
                node.newToken(),
                cursor,
                keys.channel(),
                node.message(LocalNode.AUDIENCE, ""));
    }

    private Future<Void> answered(Response answer, long asked) {
        if (answer.get(1) != null) {
            instance.presentElsewhere(arrivals(answer.get(1)));
        }
        stamp = answer.get(0).toString();

        List<Broadcast> broadcasts = new ArrayList<>();
        // The stream may have come and gone since the last call.
        boolean missed = unsure
                || (!cursor.isEmpty()
                        && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - askedAt) >= node.followMillis);
        for (Response entry : answer.get(3)) {
            String before = entry.get(1).get(1).toString();
            missed |= !before.equals(cursor) && !before.equals(NO_BROADCAST);
            cursor = entry.get(0).toString();
            pairs(entry.get(1).get(3))
                    .forEach(pair -> broadcasts.add(new Broadcast((String) at(pair, 0), (Dict) at(pair, 1))));
        }
        cursor = answer.get(2).toString();
        askedAt = asked;
        unsure = false;
        if (missed && instance.declared().broadcasts()) {
            instance.missedBroadcasts();
        }
        if (broadcasts.isEmpty()) {
            return Future.succeededFuture();
        }
        // A broadcast's signal must find what its turn wrote.
        return Future.fromCompletionStage(refreshState.get(), node.loop)
                .onSuccess(fresh -> broadcasts.forEach(instance::deliver));
    }

    private static List<Arrival> arrivals(Response parts) {
        List<Arrival> arrivals = new ArrayList<>();
        for (Response part : parts) {
            pairs(part).forEach(pair -> arrivals.add(new Arrival((Long) at(pair, 0), at(pair, 1))));
        }
        return arrivals;
    }

    private static List<Vec> pairs(Response json) {
        return ((Vec) Objects.requireNonNull(StoredJson.read(json.toBytes(), 0)))
                .stream().map(Vec.class::cast).toList();
    }

    private static Object at(Vec pair, int index) {
        return Objects.requireNonNull(pair.get(index));
    }
}
