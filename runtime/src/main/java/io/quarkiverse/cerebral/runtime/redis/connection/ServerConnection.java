package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Pipelines commands to one server. While it is down they fail at once instead of piling up. A command is never sent twice,
 * since its first sending may have taken effect.
 */
final class ServerConnection extends ReconnectingSocket {

    static final int MOST_SENT = 1000;
    static final int MOST_WAITING = 50_000;

    private static final class Call {
        final Request request;
        final Promise<Response> answer = Promise.promise();
        long sentAt;

        Call(Request request) {
            this.request = request;
        }
    }

    private final Runnable onOpened;
    private final Deque<Call> waiting = new ArrayDeque<>();
    private final Set<Call> sent = new LinkedHashSet<>();
    private final List<Promise<Void>> unreplicated = new ArrayList<>();
    private boolean waitsForReplicas;
    private boolean draining;
    private long usedAt;

    ServerConnection(ClientFactory clients, ServerAddress server, Runnable onOpened) {
        super(clients, server);
        this.onOpened = onOpened;
    }

    Future<Response> send(Request request) {
        connect();
        if (outage() != null) {
            return Future.failedFuture(new RedisDownException(outage()));
        }
        if (waiting.size() >= MOST_WAITING) {
            return Future.failedFuture(new RedisDownException(MOST_WAITING + " commands are waiting for it"));
        }
        Call call = new Call(request);
        waiting.add(call);
        sendWaiting();
        return call.answer.future();
    }

    /**
     * Completes when that many replicas have what this socket wrote. It must be called as the write is answered, since WAIT
     * knows nothing of other sockets. WAIT also holds up the commands behind it, so writes share one.
     */
    Future<Void> awaitReplicas(int replicas) {
        Promise<Void> replicated = Promise.promise();
        unreplicated.add(replicated);
        sendWait(replicas);
        return replicated.future();
    }

    /** Replaces the socket once its answers have come, as the server's name may lead elsewhere by now. */
    void renew() {
        draining = socket() != null;
        sendWaiting();
    }

    /** Connects, and finds out in time if an idle socket has fallen silent. */
    void keepAlive() {
        connect();
        if (socket() != null && isIdle() && clock.hasTimedOut(usedAt)) {
            send(Request.cmd(Command.PING));
        }
    }

    void tick() {
        checkDeadline();
        if (!waiting.isEmpty()) {
            connect();
        }
    }

    boolean isIdle() {
        return sent.isEmpty() && waiting.isEmpty();
    }

    @Override
    void opened(RedisConnection fresh) {
        usedAt = clock.now();
        sendWaiting();
        onOpened.run();
    }

    @Override
    boolean isSilent() {
        return !sent.isEmpty() && clock.hasTimedOut(sent.iterator().next().sentAt);
    }

    @Override
    void dropped(String reason) {
        List<Promise<?>> lost = new ArrayList<>(unreplicated);
        sent.forEach(call -> lost.add(call.answer));
        if (outage() != null) {
            waiting.forEach(call -> lost.add(call.answer));
            waiting.clear();
        }
        unreplicated.clear();
        sent.clear();
        draining = false;
        lost.forEach(answer -> answer.fail(new RedisDownException(reason)));
    }

    private void sendWaiting() {
        if (draining && sent.isEmpty()) {
            reconnect("the server has become a replica");
        }
        for (RedisConnection open = socket();
                open != null && !draining && sent.size() < MOST_SENT && !waiting.isEmpty();
                open = socket()) {
            write(open, waiting.remove());
        }
    }

    private void write(RedisConnection open, Call call) {
        usedAt = clock.now();
        call.sentAt = usedAt;
        sent.add(call);
        open.send(call.request).onComplete(result -> answered(call, result));
    }

    private void answered(Call call, AsyncResult<Response> result) {
        if (!sent.remove(call)) {
            return;
        }
        if (result.succeeded()) {
            call.answer.complete(result.result());
        } else {
            RuntimeException failure = RedisErrorException.of(result.cause());
            if (failure instanceof RedisDownException) {
                // First, or the caller's next command would go to the same dead socket.
                reconnect(RedisErrorException.describe(failure));
            }
            call.answer.fail(failure);
        }
        sendWaiting();
    }

    private void sendWait(int replicas) {
        RedisConnection open = socket();
        if (waitsForReplicas || unreplicated.isEmpty() || open == null) {
            return;
        }
        List<Promise<Void>> writes = List.copyOf(unreplicated);
        unreplicated.clear();
        waitsForReplicas = true;
        long millis = Math.max(1, clock.timeoutMillis / 2);
        Call wait = new Call(Request.cmd(Command.WAIT).arg(replicas).arg(millis));
        wait.answer.future().onComplete(result -> {
            waitsForReplicas = false;
            if (result.succeeded() && result.result().toInteger() >= replicas) {
                writes.forEach(Promise::complete);
            } else {
                // Never an error that asks to send the write again: the master has it.
                String reason = result.failed()
                        ? result.cause().getMessage()
                        : "only " + result.result() + " of " + replicas + " had it after " + millis + " ms";
                writes.forEach(write -> write.fail(new IllegalStateException(
                        "Redis's replicas did not confirm a write (quarkus.cerebral.redis.wait-for-replicas): "
                                + reason)));
            }
            sendWait(replicas);
        });
        write(open, wait);
    }
}
