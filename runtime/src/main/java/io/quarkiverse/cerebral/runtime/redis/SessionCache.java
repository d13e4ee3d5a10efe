package io.quarkiverse.cerebral.runtime.redis;

import io.quarkiverse.cerebral.runtime.session.SessionId;
import io.quarkiverse.cerebral.runtime.session.SessionLimits;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Holds the sessions of which this node has a copy, within the limits on count and memory. Dropping one loses no
 * state, only what runs in it, so those in which nothing runs go first. Thread-safe; scopes are closed outside the
 * lock.
 */
final class SessionCache {

    private final SessionLimits limits;
    private final LongUnaryOperator heap;
    private final Map<SessionId, RedisSession> sessions = new HashMap<>();

    /** Those that no request or page uses, oldest first. */
    private final Set<RedisSession> spare = new LinkedHashSet<>();

    private final Set<RedisSession> busy = new LinkedHashSet<>();
    private long bytes;

    SessionCache(SessionLimits limits, LongUnaryOperator heap) {
        this.limits = limits;
        this.heap = heap;
    }

    synchronized RedisSession open(SessionId id, Function<SessionId, RedisSession> create) {
        RedisSession session = sessions.computeIfAbsent(id, create);
        if (session.users++ == 0 && !spare.remove(session)) {
            busy.remove(session);
        }
        session.seenAt(System.currentTimeMillis());
        return session;
    }

    void release(RedisSession session) {
        List<RedisSession> dropped = new ArrayList<>(0);
        synchronized (this) {
            if (--session.users > 0 || !session.equals(sessions.get(session.id()))) {
                return;
            }
            session.seenAt(System.currentTimeMillis());
            long estimate = heap.applyAsLong(session.size);
            bytes += estimate - session.bytes;
            session.bytes = estimate;
            if (session.isBusy()) {
                busy.add(session);
            } else if (session.isStored()) {
                spare.add(session);
            } else {
                dropped.add(remove(session));
            }
            while ((bytes > limits.maxBytes() || sessions.size() > limits.maxCount())
                    && !(spare.isEmpty() && busy.isEmpty())) {
                dropped.add(remove((spare.isEmpty() ? busy : spare).iterator().next()));
            }
        }
        dropped.forEach(gone -> gone.scope().close("its session had to make room on this node"));
    }

    synchronized @Nullable RedisSession find(SessionId id) {
        return sessions.get(id);
    }

    void drop(@Nullable RedisSession session, String reason) {
        if (session != null) {
            remove(session).scope().close(reason);
        }
    }

    /** Drops the copies that nobody here has used for as long as a session lives. */
    void sweep() {
        List<RedisSession> idle = new ArrayList<>();
        synchronized (this) {
            for (RedisSession session : List.copyOf(busy)) {
                if (!session.isBusy()) {
                    busy.remove(session);
                    spare.add(session);
                }
            }
            long latest = System.currentTimeMillis() - limits.idleMillis();
            spare.stream().filter(session -> session.lastSeen() <= latest).forEach(idle::add);
            idle.forEach(this::remove);
        }
        idle.forEach(session -> session.scope().close("its session expired"));
    }

    synchronized List<RedisSession> all() {
        return List.copyOf(sessions.values());
    }

    synchronized int size() {
        return sessions.size();
    }

    private synchronized RedisSession remove(RedisSession session) {
        if (sessions.remove(session.id(), session)) {
            spare.remove(session);
            busy.remove(session);
            bytes -= session.bytes;
        }
        return session;
    }
}
