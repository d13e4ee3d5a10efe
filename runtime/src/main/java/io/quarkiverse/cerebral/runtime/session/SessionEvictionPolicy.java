package io.quarkiverse.cerebral.runtime.session;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides which sessions give way when there are too many. Not safe for several threads.
 *
 * <p>A session is a newcomer until its visitor comes back with the cookie. A flood consists of newcomers, so once they
 * fill a tenth of the room they only push out each other. Below that share, a returning visitor who is no longer active
 * goes first, so that stale sessions cannot leave newcomers fighting over the last place. An active returning visitor
 * never goes. {@code roster.lua} applies the same rule to all nodes together.
 */
final class SessionEvictionPolicy<T> {

    private static final int NEWCOMER_SHARE = 10;

    private static final class Place {
        long lastSeen;
        long bytes;
    }

    /** Each in order of last use, oldest first. */
    private final Map<T, Place> newcomers = new LinkedHashMap<>();

    private final Map<T, Place> returning = new LinkedHashMap<>();
    private final int maxCount;
    private final long maxBytes;
    private final long activeMillis;
    private long newcomerBytes;
    private long returningBytes;

    SessionEvictionPolicy(int maxCount, long maxBytes, long activeMillis) {
        this.maxCount = maxCount;
        this.maxBytes = maxBytes;
        this.activeMillis = activeMillis;
    }

    int size() {
        return newcomers.size() + returning.size();
    }

    /** Adds a session, or notes its use and present size. Once returning, always returning. */
    void seen(T session, boolean cameBack, long bytes, long now) {
        boolean returns = cameBack || returning.containsKey(session);
        remove(session);
        Place place = new Place();
        place.lastSeen = now;
        place.bytes = bytes;
        if (returns) {
            returning.put(session, place);
            returningBytes += bytes;
        } else {
            newcomers.put(session, place);
            newcomerBytes += bytes;
        }
    }

    /** Notes a new size, which is no use of the session. */
    void resize(T session, long bytes) {
        Place place = newcomers.get(session);
        if (place != null) {
            newcomerBytes += bytes - place.bytes;
            place.bytes = bytes;
        }
        place = returning.get(session);
        if (place != null) {
            returningBytes += bytes - place.bytes;
            place.bytes = bytes;
        }
    }

    void remove(T session) {
        Place place = newcomers.remove(session);
        if (place != null) {
            newcomerBytes -= place.bytes;
        }
        place = returning.remove(session);
        if (place != null) {
            returningBytes -= place.bytes;
        }
    }

    /** Whether the limits hold with that many more sessions and bytes. */
    boolean hasRoom(int sessions, long bytes) {
        return size() + sessions <= maxCount && newcomerBytes + returningBytes + bytes <= maxBytes;
    }

    /** The session that should give way next, or null if all belong to active visitors. */
    @Nullable
    T nextToGo(long now) {
        T newcomer = newcomers.isEmpty() ? null : newcomers.keySet().iterator().next();
        boolean flooded =
                (long) newcomers.size() * NEWCOMER_SHARE >= maxCount || newcomerBytes >= maxBytes / NEWCOMER_SHARE;
        if (flooded || returning.isEmpty()) {
            return newcomer;
        }
        Map.Entry<T, Place> oldest = returning.entrySet().iterator().next();
        return now - oldest.getValue().lastSeen >= activeMillis ? oldest.getKey() : newcomer;
    }
}
