package io.quarkiverse.cerebral.runtime.redis.connection;

import io.vertx.core.AsyncResult;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import org.jspecify.annotations.Nullable;

/** Keeps a socket to one server open for a subclass, and replaces it when it closes or falls silent. */
abstract class ReconnectingSocket {

    private static final long RETRY_MILLIS = 200;

    final ServerAddress server;
    final TickClock clock;
    private final ClientFactory clients;
    private @Nullable Redis client;
    private @Nullable RedisConnection socket;
    private @Nullable String outage;
    private long attemptedAt = -RETRY_MILLIS;
    private boolean closed;

    ReconnectingSocket(ClientFactory clients, ServerAddress server) {
        this.clients = clients;
        this.server = server;
        clock = clients.clock();
    }

    abstract void opened(RedisConnection fresh);

    /** The socket is gone, and what was sent on it gets no answer. */
    abstract void dropped(String reason);

    /** Whether an answer is overdue. */
    abstract boolean isSilent();

    final @Nullable RedisConnection socket() {
        return socket;
    }

    /** Why the server counts as down, or null. A socket that merely closed is no outage until an attempt to replace it fails. */
    final @Nullable String outage() {
        return outage;
    }

    /** Starts an attempt, unless there is a socket, or an attempt is under way or has only just been made. */
    final void connect() {
        if (client != null || closed || clock.since(attemptedAt) < RETRY_MILLIS) {
            return;
        }
        attemptedAt = clock.now();
        try {
            Redis attempt = clients.create(server);
            client = attempt;
            attempt.connect().onComplete(result -> attempted(attempt, result));
        } catch (RuntimeException e) {
            fail(RedisErrorException.describe(e));
        }
    }

    final void checkDeadline() {
        if (client != null && (socket == null ? clock.hasTimedOut(attemptedAt) : isSilent())) {
            fail(clock.silence());
        }
    }

    final void reconnect(String reason) {
        drop(reason);
        connect();
    }

    final void close() {
        closed = true;
        fail("the store has closed its connection");
    }

    private void attempted(Redis attempt, AsyncResult<RedisConnection> result) {
        if (!attempt.equals(client)) {
            return;
        }
        if (result.failed()) {
            fail(RedisErrorException.describe(result.cause()));
            return;
        }
        RedisConnection fresh = result.result();
        socket = fresh;
        outage = null;
        fresh.endHandler(end -> lost(fresh, "it closed the connection"));
        fresh.exceptionHandler(failure -> lost(fresh, RedisErrorException.describe(failure)));
        opened(fresh);
    }

    private void lost(RedisConnection which, String reason) {
        if (which.equals(socket)) {
            reconnect(reason);
        }
    }

    private void fail(String reason) {
        outage = reason;
        drop(reason);
    }

    private void drop(String reason) {
        Redis old = client;
        RedisConnection leased = socket;
        client = null;
        socket = null;
        if (leased != null) {
            leased.close();
        }
        if (old != null) {
            old.close();
        }
        dropped(reason);
    }
}
