package io.quarkiverse.cerebral.runtime.live.region;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Matches the inner regions that one rendering meets with those of the last. It lives only as long as that rendering. */
final class InnerRegions {

    /** @param occurrence tells apart those that are otherwise the same, such as the rows of a loop without keys */
    private record Place(ConnectSection section, @Nullable String key, int occurrence) {}

    private final Map<Place, Region> unmet = new HashMap<>();
    private final Map<Place, Integer> occurrences = new HashMap<>();
    private final List<Region> met = new ArrayList<>();
    private final List<Region> created = new ArrayList<>();

    /** @param earlier in the order in which they were met */
    InnerRegions(List<Region> earlier) {
        for (Region region : earlier) {
            unmet.put(nextPlace(region.section(), region.key()), region);
        }
        occurrences.clear();
    }

    private Place nextPlace(ConnectSection section, @Nullable String key) {
        return new Place(section, key, occurrences.merge(new Place(section, key, 0), 1, Integer::sum));
    }

    /** @param create makes the region for an occurrence that the last rendering did not have */
    Region meet(ConnectSection section, @Nullable String key, IntFunction<Region> create) {
        Place place = nextPlace(section, key);
        Region region = unmet.remove(place);
        if (region == null) {
            region = create.apply(place.occurrence);
            created.add(region);
        }
        met.add(region);
        return region;
    }

    /** Closes the earlier regions that were not met, and gives those that were. */
    List<Region> keep() {
        unmet.values().forEach(Region::close);
        return List.copyOf(met);
    }

    /** Closes the regions that only this rendering had. */
    void discard() {
        created.forEach(Region::close);
    }
}
