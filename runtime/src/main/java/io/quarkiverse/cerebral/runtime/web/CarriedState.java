package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkiverse.cerebral.runtime.forms.RefusedForm;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Encodes what a plain form hands to the page after its redirect: how the request's state differs from the initial
 * one. The text is {@code {"version":1,"changes":[{"path":[..],"value":..}]}}, where a removal has no value. It may also hold a {@code flash} and a refused {@code form}. It holds
 * server-only values, so it never leaves the server.
 */
final class CarriedState {

    private static final Long VERSION = 1L;
    private static final Dict NOTHING = Dict.of("version", VERSION);

    private CarriedState() {}

    /** Null if there is nothing to carry. */
    static @Nullable String of(App app, @Nullable RefusedForm refusal) {
        List<@Nullable Object> changes = new ArrayList<>();
        compare(
                app,
                Path.ROOT,
                app.engine().initialState(Scope.REQUEST),
                app.request().state(),
                changes);
        Dict carried = changes.isEmpty() ? NOTHING : NOTHING.with("changes", Vec.from(changes));
        carried = refusal == null ? carried.with("flash", flashOf(app)) : carried.with("form", refusal.toTree());
        return textOf(carried);
    }

    /** What a route that redirects passes on: what it was handed, if anything, and the flash that is due by now. */
    static @Nullable String passedOn(App app, @Nullable String handed) {
        return textOf((handed == null ? NOTHING : parse(handed)).with("flash", flashOf(app)));
    }

    private static @Nullable Object flashOf(App app) {
        PageFeedback feedback = PageFeedback.find(app);
        String flash = feedback == null ? null : feedback.unseenFlash();
        return flash == null ? Values.ABSENT : flash;
    }

    private static @Nullable String textOf(Dict carried) {
        return carried.size() == NOTHING.size() ? null : Json.write(carried);
    }

    /** Gives the app's views the flash and the refused form that were carried. */
    static void restoreFeedback(String text, App app) {
        Dict carried = parse(text);
        if (carried.get("flash") instanceof String flash) {
            PageFeedback.of(app).announceFlash(flash);
            PageFeedback.of(app).showFlash();
        }
        if (carried.get("form") instanceof Dict form) {
            PageFeedback.of(app).refused(RefusedForm.fromTree(form));
        }
    }

    /** Another release's format, which a node may meet during a deployment, counts as nothing. */
    private static Dict parse(String text) {
        return Json.parse(text) instanceof Dict stored && VERSION.equals(stored.get("version")) ? stored : NOTHING;
    }

    private static void compare(App app, Path parent, Dict before, Dict after, List<@Nullable Object> changes) {
        Set<String> keys = new LinkedHashSet<>(after.keySet());
        keys.addAll(before.keySet());
        for (String key : keys) {
            Path path = parent.child(key);
            Object old = before.find(key);
            Object now = after.find(key);
            ModuleNode module = app.engine().modules().find(path);
            // A module that this request added or removed is its own affair.
            if (Values.same(old, now) || (module == null) != (app.modules().find(path) == null)) {
                continue;
            }
            if (old instanceof Dict first
                    && now instanceof Dict second
                    && (module != null || sameKeys(first, second))) {
                compare(app, path, first, second, changes);
            } else {
                changes.add(Dict.of("path", Vec.from(path.segments())).with("value", now));
            }
        }
    }

    private static boolean sameKeys(Dict first, Dict second) {
        return first.size() == second.size() && List.copyOf(first.keySet()).equals(List.copyOf(second.keySet()));
    }

    /** The value at each path. */
    static Map<Path, @Nullable Object> read(String text) {
        Map<Path, @Nullable Object> values = new LinkedHashMap<>();
        if (parse(text).get("changes") instanceof Vec changes) {
            for (Object each : changes) {
                if (each instanceof Dict change && change.get("path") instanceof Vec path) {
                    values.put(Path.of(path.stream().map(String::valueOf).toList()), change.find("value"));
                }
            }
        }
        return values;
    }
}
