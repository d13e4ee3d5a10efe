package io.quarkiverse.cerebral.runtime.tree.spec;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A route as it was written. Only a fresh {@link #copy} is ever changed, so routes can be shared. */
public final class RouteSpec {

    public final String path;
    public @Nullable String signal;
    public @Nullable String view;
    public boolean json;

    /** From the name of a URL value to its tag. */
    public final Map<String, Described<TagSpec>> map = new LinkedHashMap<>();

    /** From a state tag to the tag that gives its value. */
    public final Map<Described<TagSpec>, Described<TagSpec>> rmap = new LinkedHashMap<>();

    public final List<RouteSpec> children = new ArrayList<>();

    public RouteSpec(String path) {
        this.path = path;
    }

    public RouteSpec copy() {
        RouteSpec copy = new RouteSpec(path);
        copy.signal = signal;
        copy.view = view;
        copy.json = json;
        copy.map.putAll(map);
        copy.rmap.putAll(rmap);
        copy.children.addAll(children);
        return copy;
    }
}
