package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Who is present in one instance: this node's connected pages and those of other nodes. Guarded by its {@link KeyedInstance}. */
final class PresenceList {

    private final Map<Membership, Arrival> local = new LinkedHashMap<>(2);
    private List<Arrival> elsewhere = List.of();
    private long latest;

    /** Lists the page as {@code who}, or with null no longer, and says whether that changes anything. It keeps its place. */
    boolean set(Membership member, @Nullable Object who) {
        Arrival known = local.get(member);
        if (who == null) {
            return local.remove(member) != null;
        }
        if (known != null && Values.same(known.who(), who)) {
            return false;
        }
        if (known == null) {
            latest = Math.max(latest + 1, ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()));
        }
        local.put(member, new Arrival(known == null ? latest : known.order(), who));
        return true;
    }

    void elsewhere(List<Arrival> arrivals) {
        elsewhere = arrivals;
        arrivals.forEach(arrival -> latest = Math.max(latest, arrival.order()));
    }

    List<Arrival> local() {
        return List.copyOf(local.values());
    }

    Vec everybody() {
        List<Arrival> all = new ArrayList<>(local.values());
        all.addAll(elsewhere);
        all.sort(Arrival.EARLIEST_FIRST);
        return Vec.from(all.stream().map(Arrival::who).toList());
    }
}
