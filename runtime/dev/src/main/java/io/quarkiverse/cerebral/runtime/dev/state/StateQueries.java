package io.quarkiverse.cerebral.runtime.dev.state;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ModuleShape;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog.Kind;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog.Point;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.TreeChildren;
import io.quarkiverse.cerebral.runtime.dev.values.TreeRows;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Change;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Answers the state page. A point is a mutation's id, 0 for before the first that is kept, or null for now. Thread-safe. */
public final class StateQueries {

    /** A scope's state at a point. */
    public record Past(Dict state, ModuleShape shape) {}

    private static final int LISTED = 30;
    private static final int CHANGES_AROUND = 30;
    private static final int MAX_TOOL_TEXT = 100_000;

    private final History history;
    private final Engine engine;
    private final InstanceQueries instances;

    public StateQueries(History history, Engine engine, InstanceQueries instances) {
        this.instances = instances;
        this.history = history;
        this.engine = engine;
    }

    /** Of each kind the latest used, and {@code including} in any case. */
    public JsonFields scopes(@Nullable Long including, @Nullable Integer limit) {
        // One more than is listed, so that the page offers more.
        instances.discover((limit == null ? LISTED : limit) + 1);
        List<Runnable> outsideLock = new ArrayList<>();
        JsonFields described = listScopes(including, limit, outsideLock);
        outsideLock.forEach(Runnable::run);
        return described;
    }

    private JsonFields listScopes(@Nullable Long including, @Nullable Integer limit, List<Runnable> outsideLock) {
        synchronized (history) {
            List<ScopeLog> all = history.scopes
                    .all()
                    .filter(log -> !instances.isOrphan(log))
                    .collect(Collectors.toCollection(ArrayList::new));
            history.executions.values().stream()
                    .map(execution -> execution.scope)
                    .filter(log -> log != null && including != null && log.id == including && !all.contains(log))
                    .findFirst()
                    .ifPresent(all::add);
            all.sort(Comparator.<ScopeLog>comparingLong(log -> log.used).reversed());
            Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
            List<ScopeLog> listed = new ArrayList<>();
            for (ScopeLog log : all) {
                boolean wanted = including != null && log.id == including;
                if (counts.merge(groupOf(log), 1, Integer::sum) <= (limit == null ? LISTED : limit) || wanted) {
                    listed.add(log);
                }
            }
            // By age, so that no entry moves away under the pointer.
            listed.sort(Comparator.<ScopeLog>comparingLong(log -> log.id).reversed());
            ScopeLog latest = Collections.max(listed, Comparator.comparingLong(log -> log.changed));
            return new JsonFields()
                    .each("scopes", listed, log -> describe(log, outsideLock))
                    .and("latest", latest.changed == 0 ? application().id : latest.id)
                    .and("unlisted", all.size() - listed.size());
        }
    }

    private ScopeLog application() {
        return Objects.requireNonNull(history.scopes.application());
    }

    private static Kind groupOf(ScopeLog log) {
        return log.kind == Kind.PAGE && log.instance() == null ? Kind.REQUEST : log.kind;
    }

    /** Keyed modules have locks of their own, so an instance's members are added later. */
    private JsonFields describe(ScopeLog log, List<Runnable> outsideLock) {
        JsonFields described = JsonFields.of("id", log.id)
                .and("kind", groupOf(log))
                .and("label", log.label.isEmpty() ? "Page" : log.label)
                .and("openedAt", log.openedAt)
                .and("mutations", log.points.size() + log.forgotten)
                .and("session", log.session == null || log.session.changed == 0 ? null : log.session.label)
                .and("open", log.instance() != null || log.place != null);
        if (log.place != null) {
            ScopeInstance held = log.instance();
            SecretPlaces mask = maskOf(log.shape);
            described.and("module", log.place.get(0));
            outsideLock.add(() -> described.and("members", instances.members(held, mask)));
        }
        return described;
    }

    public static Past past(ScopeLog log, @Nullable Long at) {
        if (at == null) {
            return new Past(log.state(), log.shape);
        }
        Point point = log.pointAt(at);
        if (at != 0 && (point == null || point.id() != at)) {
            throw new DebuggerException("That point has made room for newer mutations.");
        }
        if (point == null && log.points.isEmpty()) {
            return past(log, null);
        }
        return point == null ? new Past(log.base, log.baseShape) : new Past(point.state(), point.shape());
    }

    private ComputedStateView moment(ScopeLog log, Dict state) {
        Map<Scope, Dict> roots = new EnumMap<>(Scope.class);
        roots.put(Scope.APPLICATION, engine.application().state());
        if (log.session != null) {
            roots.put(Scope.SESSION, log.session.state());
        }
        return new ComputedStateView(engine, log.app(), log.scope, log.place, roots, state);
    }

    /** An instance that this node does not hold is fetched from its store. */
    private void load(long scope) {
        ScopeLog absent;
        synchronized (history) {
            ScopeLog log = history.scope(scope);
            absent = log.instance() == null || log.state().isEmpty() ? log : null;
        }
        if (absent != null) {
            instances.load(absent);
        }
    }

    /** What was secret then or is secret now. */
    private SecretPlaces maskOf(ModuleShape shape) {
        return SecretPlaces.either(shape.mask(), application().shape.mask());
    }

    public JsonFields rows(long scope, @Nullable Long at, String view) {
        ComputedStateView moment;
        SecretPlaces mask;
        Set<Path> written;
        load(scope);
        synchronized (history) {
            ScopeLog log = history.scope(scope);
            Past past = past(log, at);
            moment = moment(log, past.state());
            mask = maskOf(past.shape());
            written = highlighted(log, at);
        }
        Set<Path> above = new HashSet<>();
        written.forEach(path -> IntStream.range(1, path.size()).forEach(size -> above.add(path.prefix(size))));
        Dict tree = moment.withComputedValues();
        TreeRows.Marker marker = (path, row) -> {
            moment.mark(path, row);
            row.and("changed", written.contains(path) ? "here" : above.contains(path) ? "below" : null);
        };
        return new TreeRows(view, SecretMasker.BY_PLACE, marker).of(tree, mask);
    }

    /** In the past what the one mutation wrote; now, all that the last execution wrote. */
    private static Set<Path> highlighted(ScopeLog log, @Nullable Long at) {
        Point last = log.pointAt(at == null ? Long.MAX_VALUE : at);
        if (last == null) {
            return Set.of();
        }
        return log.points.stream()
                .filter(point -> point.id() == last.id()
                        || (at == null
                                && last.by().execution() != ExecutionRecord.NONE
                                && point.by().execution() == last.by().execution()))
                .map(point -> point.change().path())
                .collect(Collectors.toSet());
    }

    public JsonFields timeline(long scope, @Nullable Long at) {
        synchronized (history) {
            ScopeLog log = history.scope(scope);
            List<Point> points = List.copyOf(log.points);
            int position = (int) points.stream()
                    .filter(point -> at == null || point.id() <= at)
                    .count();
            List<Point> near = new ArrayList<>(points.subList(
                    Math.max(0, position - CHANGES_AROUND), Math.min(points.size(), position + CHANGES_AROUND)));
            Collections.reverse(near);
            return new JsonFields()
                    .each("points", points, Point::id)
                    .each("changes", near, this::describe)
                    .and("forgotten", log.forgotten);
        }
    }

    /** The last mutation that changed the value at a path, which a write further up need not have done. */
    public JsonFields lastChange(long scope, @Nullable Long at, Path path) {
        synchronized (history) {
            Point last = history.scope(scope).lastUpTo(at == null ? Long.MAX_VALUE : at, point -> point.changed(path));
            return new JsonFields().ifPresent("change", last, this::describe);
        }
    }

    private JsonFields describe(Point point) {
        Change change = point.change();
        Change.Splice splice = change.splice();
        Object shown = splice == null || splice.items().isEmpty() ? change.after() : splice.items();
        long execution = point.by().execution();
        return JsonFields.of("id", point.id())
                .and("kind", change.operator())
                .and("path", change.path().toString())
                .and(
                        "after",
                        ValuePreviews.brief(shown, maskOf(point.shape()).at(change.path()), SecretMasker.BY_PLACE))
                .and("by", point.by().name())
                .and("step", point.by().step())
                .and("execution", history.executions.containsKey(execution) ? execution : null)
                .and("at", point.at());
    }

    /** For a tool, which cannot reveal anything. Without a scope it reads the application's. */
    public JsonFields read(@Nullable Long scope, Path path) {
        ComputedStateView moment;
        SecretPlaces mask;
        if (scope != null) {
            load(scope);
        }
        synchronized (history) {
            ScopeLog log = scope == null ? application() : history.scope(scope);
            moment = moment(log, log.state());
            mask = maskOf(log.shape).at(path);
        }
        Dict tree = moment.withComputedValues();
        Object value = path.find(tree);
        if (value == Values.ABSENT) {
            throw new DebuggerException("This scope has nothing at " + path + ". It holds " + tree.keySet()
                    + ". Other modules are in other scopes.");
        }
        String json = Json.write(SecretMasker.BY_PLACE.redact(value, mask));
        if (json.length() > MAX_TOOL_TEXT) {
            throw new DebuggerException(
                    "The value has more than " + MAX_TOOL_TEXT + " characters. Give a path further down, in "
                            + ValuePreviews.shorten(TreeChildren.keys(value).toString(), 1_000) + ".");
        }
        return JsonFields.of("json", json);
    }
}
