package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.keyed.Broadcast;
import io.quarkiverse.cerebral.runtime.keyed.InstanceCopy;
import io.quarkiverse.cerebral.runtime.keyed.KeyedInstance;
import io.quarkiverse.cerebral.runtime.keyed.KeyedSettings;
import io.quarkiverse.cerebral.runtime.session.LogicalClock;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * One instance while this node holds it. It listens on the instance's own channel, and polls, only while a page of this node has
 * joined; a turn that has to wait for another node also starts the listening.
 */
final class RedisInstanceCopy implements InstanceCopy {

    private final LocalNode node;
    private final KeyedInstance instance;
    private final InstanceKeys keys;
    private final InstanceIndex index;
    private final InstanceReplica replica;
    private final InstanceAudience audience;
    private final KeyedSettings settings;
    private final long heartbeatMillis;
    private final AtomicBoolean pagesDue = new AtomicBoolean();

    // Confined to the node's event loop.
    private final List<Long> timers = new ArrayList<>(0);
    private boolean subscribed;
    private boolean heardBefore;
    private boolean closed;

    RedisInstanceCopy(
            LocalNode node, KeyedInstance instance, RedisInstanceStore.Module module, KeyedSettings settings) {
        this.node = node;
        this.instance = instance;
        this.settings = settings;
        keys = InstanceKeys.of(node.keys, instance.module(), instance.key());
        index = module.index();
        long idleMillis = instance.declared().idleTime().toMillis();
        StoredScope stored = new StoredScope(node, keys.state(), keys.channel(), "", idleMillis, keys.broadcasts());
        replica = new InstanceReplica(instance, stored, module.upgrader(), index, this::subscribe);
        // Another node sees a part run out at its next heartbeat, so the two times add up to the timeout.
        long timeout = settings.presenceTimeout().toMillis();
        heartbeatMillis = Math.max(1, timeout / 4);
        audience = new InstanceAudience(node, instance, keys, timeout - heartbeatMillis, replica::refresh);
    }

    @Override
    public Uni<Void> refresh() {
        return node.<Void>call(done -> {
                    long since = LogicalClock.now();
                    // While pages follow it, the channel keeps presence and broadcasts up to date.
                    Future<Void> others = timers.isEmpty() ? audience.sync() : Future.succeededFuture();
                    Future.all(Future.fromCompletionStage(replica.refresh(), node.loop), others)
                            .<Void>map(both -> {
                                replica.check(since);
                                return null;
                            })
                            .onComplete(done);
                })
                .onFailure()
                .transform(RedisInstanceCopy::original);
    }

    @Override
    public Uni<Void> begin() {
        return replica.begin()
                .onFailure()
                .transform(RedisInstanceCopy::original)
                .replaceWithVoid();
    }

    private static Throwable original(Throwable failure) {
        return failure.getCause() instanceof InstanceReplica.InitialStateException thrown
                ? Objects.requireNonNull(thrown.getCause())
                : failure;
    }

    @Override
    public Uni<Void> commit(List<Change> changes, Dict state, long size, List<Broadcast> broadcasts) {
        if (changes.isEmpty() || replica.isStored()) {
            return store(changes, state, broadcasts);
        }
        return reserve()
                .onFailure()
                .call(() -> replica.commit(List.of(), state))
                .chain(() -> store(changes, state, broadcasts))
                .invoke(() -> node.execute(replica::confirm));
    }

    private Uni<Void> reserve() {
        return node.call(done -> index.reserve(instance.key()).onComplete(room -> {
            if (room.failed()) {
                done.fail(node.unavailable("Redis cannot count the instances just now.", room.cause()));
            } else if (room.result()) {
                done.complete();
            } else {
                done.fail(settings.tooManyInstances(instance.module()));
            }
        }));
    }

    private Uni<Void> store(List<Change> changes, Dict state, List<Broadcast> broadcasts) {
        if (broadcasts.isEmpty()) {
            return replica.commit(changes, state);
        }
        // This node's pages get them from the stream too, and so in the one order.
        return replica.commit(changes, state, InstanceAudience.write(broadcasts))
                .onTermination()
                .invoke(() -> node.execute(this::hearAudience));
    }

    @Override
    public boolean isStored() {
        return replica.isStored();
    }

    @Override
    public void check() {
        replica.check(LogicalClock.START);
    }

    @Override
    public void pagesChanged() {
        if (pagesDue.compareAndSet(false, true)) {
            node.execute(() -> {
                pagesDue.set(false);
                if (!closed) {
                    follow(instance.isFollowed());
                    audience.sync();
                }
            });
        }
    }

    private void follow(boolean wanted) {
        if (wanted && timers.isEmpty()) {
            long idleMillis = instance.declared().idleTime().toMillis();
            long pollMillis =
                    idleMillis == 0 ? node.pollMillis : Math.max(1, Math.min(node.pollMillis, idleMillis / 4));
            long audienceMillis =
                    instance.declared().hasPresence() ? Math.min(heartbeatMillis, node.pollMillis) : node.pollMillis;
            timers.add(node.vertx.setPeriodic(pollMillis, id -> replica.heard()));
            timers.add(node.vertx.setPeriodic(audienceMillis, id -> audience.sync()));
            subscribe();
            // Tells the other nodes to announce their turns.
            replica.heard();
        } else if (!wanted && !timers.isEmpty()) {
            stopListening();
        }
    }

    private void subscribe() {
        if (!subscribed && !closed) {
            subscribed = true;
            heardBefore = false;
            node.subscriptions.subscribe(keys.channel(), this::heard, this::listening);
        }
    }

    private void listening() {
        if (heardBefore) {
            audience.doubt();
        }
        heardBefore = true;
        replica.heard();
        hearAudience();
    }

    private void heard(String message) {
        if (node.subjectOf(message) == null) {
            return;
        }
        char kind = message.charAt(0);
        if (kind != LocalNode.AUDIENCE) {
            replica.heard();
        }
        if (kind != LocalNode.TURN) {
            hearAudience();
        }
    }

    private void hearAudience() {
        if (instance.isFollowed()) {
            audience.sync();
        }
    }

    private void stopListening() {
        timers.forEach(node.vertx::cancelTimer);
        timers.clear();
        if (subscribed) {
            subscribed = false;
            node.subscriptions.unsubscribe(keys.channel());
        }
    }

    @Override
    public void close() {
        node.execute(() -> {
            closed = true;
            stopListening();
            audience.close();
        });
    }
}
