package io.quarkiverse.cerebral.runtime.session;

import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** Keeps one-time values on the heap, up to a size, and drops the oldest first. */
final class MemoryOneTimeValues implements OneTimeValues {

    private static final int ENTRY_BYTES = 200;

    private record Entry(String value, long expiresAt, long bytes) {}

    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private final long maxBytes;
    private final LongSupplier clock;
    private long bytes;

    MemoryOneTimeValues(long maxBytes, LongSupplier clock) {
        this.maxBytes = maxBytes;
        this.clock = clock;
    }

    @Override
    public Uni<Void> put(String key, String value, Duration life) {
        return Uni.createFrom().voidItem().invoke(() -> add(key, value, life));
    }

    @Override
    public Uni<@Nullable String> take(String key) {
        return Uni.createFrom().item(() -> remove(key));
    }

    synchronized void trim() {
        long now = clock.getAsLong();
        for (Iterator<Entry> oldest = entries.values().iterator(); oldest.hasNext(); ) {
            Entry entry = oldest.next();
            if (bytes <= maxBytes && entry.expiresAt() > now) {
                return;
            }
            bytes -= entry.bytes();
            oldest.remove();
        }
    }

    private synchronized void add(String key, String value, Duration life) {
        remove(key);
        long size = ENTRY_BYTES + 2L * (key.length() + value.length());
        entries.put(key, new Entry(value, clock.getAsLong() + life.toMillis(), size));
        bytes += size;
        trim();
    }

    private synchronized @Nullable String remove(String key) {
        Entry entry = entries.remove(key);
        if (entry == null) {
            return null;
        }
        bytes -= entry.bytes();
        return entry.expiresAt() > clock.getAsLong() ? entry.value() : null;
    }
}
