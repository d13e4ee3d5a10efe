package io.quarkiverse.cerebral.runtime.redis;

import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.impl.ContextInternal;
import io.vertx.redis.client.Command;
import io.vertx.redis.client.Redis;
import io.vertx.redis.client.RedisConnection;
import io.vertx.redis.client.Request;
import io.vertx.redis.client.Response;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One pipelined connection that mends itself. While Redis is down, calls fail at once instead of piling up. A call is
 * never sent twice, since its first sending may have taken effect. Confined to the store's event loop.
 */
final class StoreConnection {

    private static final Logger LOG = Logger.getLogger(StoreConnection.class);

    /** Time is counted in ticks, so that a node that was itself paused reads its answers before it blames Redis. */
    private static final int TICKS_TO_TIMEOUT = 10;

    /** Below the client's default {@code max-waiting-handlers}, past which it refuses commands. */
    private static final int MOST_SENT = 1000;

    private static final int MOST_WAITING = 50_000;

    private static final class Call {
        final Request request;
        final Promise<Response> answer = Promise.promise();
        long sentAt;

        Call(Request request) {
            this.request = request;
        }
    }

    private final ContextInternal loop;
    private final Redis redis;
    private final Duration timeout;
    private final Function<RedisConnection, Future<?>> greeting;
    private final Deque<Call> waiting = new ArrayDeque<>();
    private final Set<Call> sent = new LinkedHashSet<>();
    private final Promise<Void> firstAttempt = Promise.promise();
    private @Nullable RedisConnection connection;
    private @Nullable Attempt attempt;
    private @Nullable String outage;
    private long ticks;
    private long ticker = -1;
    private boolean closed;

    /** A new connection counts as working once the greeting has succeeded on it. */
    StoreConnection(
            ContextInternal loop, Redis redis, Duration timeout, Function<RedisConnection, Future<?>> greeting) {
        this.loop = loop;
        this.redis = redis;
        this.timeout = timeout;
        this.greeting = greeting;
    }

    /** Completes when the first attempt to connect is over, however it went. */
    Future<Void> start() {
        ticker = loop.setPeriodic(Math.max(1, timeout.toMillis() / TICKS_TO_TIMEOUT), id -> tick());
        connect();
        return firstAttempt.future();
    }

    void close() {
        closed = true;
        loop.owner().cancelTimer(ticker);
        drop("the application is stopping");
        refuseWaiting("the application is stopping");
    }

    boolean up() {
        return connection != null;
    }

    Future<Response> run(LuaScript script, List<String> keys, Object... arguments) {
        return send(script.byDigest(keys, arguments))
                .recover(failure -> startsWith(failure, "NOSCRIPT")
                        ? send(script.withSource(keys, arguments))
                        : Future.failedFuture(failure));
    }

    Future<Response> send(Request request) {
        if (outage != null) {
            return Future.failedFuture(new Down(outage));
        }
        if (waiting.size() >= MOST_WAITING) {
            return Future.failedFuture(new Down(MOST_WAITING + " commands are waiting for it"));
        }
        Call call = new Call(request);
        waiting.add(call);
        sendWaiting();
        return call.answer.future();
    }

    private void sendWaiting() {
        while (connection != null && sent.size() < MOST_SENT && !waiting.isEmpty()) {
            Call call = waiting.remove();
            call.sentAt = ticks;
            sent.add(call);
            on(loop, connection.send(call.request)).onComplete(result -> answered(call, result));
        }
    }

    private void answered(Call call, AsyncResult<Response> result) {
        if (!sent.remove(call)) {
            return;
        }
        if (result.succeeded()) {
            call.answer.complete(result.result());
        } else if (startsWith(result.cause(), "READONLY")) {
            // After a failover this connection leads to a replica.
            reconnect("the server has become a replica");
            call.answer.fail(result.cause());
        } else {
            call.answer.fail(result.cause());
        }
        sendWaiting();
    }

    private void tick() {
        ticks++;
        if (attempt != null) {
            if (ticks - attempt.startedAt > TICKS_TO_TIMEOUT) {
                fail(silence());
            }
        } else if (connection == null) {
            connect();
        } else if (!sent.isEmpty() && ticks - sent.iterator().next().sentAt > TICKS_TO_TIMEOUT) {
            fail(silence());
        }
    }

    private String silence() {
        return "it did not answer within " + timeout.toMillis() + " ms (quarkus.cerebral.redis.timeout)";
    }

    private void connect() {
        Attempt started = new Attempt();
        attempt = started;
        on(loop, redis.connect()).compose(started::greet).onComplete(started::finish);
    }

    /** A connection that merely closed is no outage yet: new calls wait for one attempt to replace it. */
    private void reconnect(String reason) {
        drop(reason);
        if (!closed && attempt == null) {
            connect();
        }
    }

    private void fail(String reason) {
        if (outage == null) {
            LOG.warnf("Redis is unavailable: %s. Signals that need it fail until it is back.", reason);
        }
        outage = reason;
        drop(reason);
        refuseWaiting(reason);
    }

    private void drop(String reason) {
        RedisConnection old = attempt != null ? attempt.opened : connection;
        connection = null;
        attempt = null;
        if (old != null) {
            discard(old);
        }
        List<Call> lost = new ArrayList<>(sent);
        sent.clear();
        lost.forEach(call -> call.answer.fail(new Down(reason)));
    }

    private void refuseWaiting(String reason) {
        outage = reason;
        for (Call call = waiting.poll(); call != null; call = waiting.poll()) {
            call.answer.fail(new Down(reason));
        }
        firstAttempt.tryComplete();
    }

    /** The pool would hand a silent connection out again, unless a pub/sub command has spoilt it for reuse. */
    static void discard(RedisConnection connection) {
        connection.endHandler(null).exceptionHandler(ignored -> {});
        connection.send(Request.cmd(Command.UNSUBSCRIBE)).onComplete(ignored -> connection.close());
    }

    /** The client answers on whichever event loop the pool made the connection. */
    static <T> Future<T> on(ContextInternal loop, Future<T> answer) {
        Promise<T> promise = loop.promise();
        answer.onComplete(promise);
        return promise.future();
    }

    static boolean startsWith(Throwable failure, String code) {
        return String.valueOf(failure.getMessage()).startsWith(code);
    }

    static String describe(Throwable failure) {
        return failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }

    private final class Attempt {
        final long startedAt = ticks;

        @Nullable
        RedisConnection opened;

        Future<?> greet(RedisConnection fresh) {
            if (!equals(attempt)) {
                discard(fresh);
                return Future.failedFuture("too late");
            }
            opened = fresh;
            return greeting.apply(fresh);
        }

        void finish(AsyncResult<?> result) {
            RedisConnection fresh = opened;
            if (!equals(attempt)) {
                return;
            }
            if (result.failed() || fresh == null) {
                fail(describe(result.cause()));
                return;
            }
            if (outage != null) {
                LOG.info("Redis is available again");
            }
            attempt = null;
            outage = null;
            connection = fresh;
            // The pool may have made the connection on another event loop, where it calls these handlers.
            fresh.endHandler(end -> loop.runOnContext(now -> lost(fresh, "it closed the connection")));
            fresh.exceptionHandler(failure -> loop.runOnContext(now -> lost(fresh, describe(failure))));
            sendWaiting();
            firstAttempt.tryComplete();
        }

        private void lost(RedisConnection which, String reason) {
            if (which.equals(connection)) {
                reconnect(reason);
            }
        }
    }

    /** Redis cannot be reached. The message completes "Redis is unavailable: ". */
    static final class Down extends RuntimeException {
        private static final long serialVersionUID = 1;

        Down(String reason) {
            super(reason, null, false, false);
        }
    }
}
