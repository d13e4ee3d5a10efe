package io.quarkiverse.cerebral.runtime.routing;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleChecks;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.RouteSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import io.quarkiverse.cerebral.runtime.url.UrlPattern;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Flattens declared routes into entries, and collects what is wrong with them among the given modules. */
final class RouteCompiler {

    final List<String> mistakes = new ArrayList<>();
    private final ModuleNode root;
    private final RouteTable existing;
    private final Map<String, RouteEntry> bySignal = new HashMap<>();

    RouteCompiler(ModuleNode root, RouteTable existing) {
        this.root = root;
        this.existing = existing;
    }

    /** The routes that a module and those below it were given in code. */
    static List<DeclaredRoute> declaredIn(ModuleNode top) {
        List<DeclaredRoute> routes = new ArrayList<>();
        for (ModuleNode module : top.all()) {
            for (Object feature : module.spec().features) {
                if (feature instanceof RouteDefinition route) {
                    routes.add(
                            new DeclaredRoute(module.toString(), module.path().toString(), route));
                }
            }
        }
        return routes;
    }

    /** Routes from code keep their order, and each annotated one stands before the first that is less specific. */
    List<RouteEntry> merge(List<DeclaredRoute> annotated, List<DeclaredRoute> inCode) {
        List<RouteEntry> sorted = compile(annotated);
        sorted.sort(Comparator.comparing(RouteEntry::pattern, UrlPattern.SPECIFIC_FIRST));
        List<RouteEntry> merged = new ArrayList<>();
        int next = 0;
        for (RouteEntry route : compile(inCode)) {
            while (next < sorted.size()
                    && UrlPattern.SPECIFIC_FIRST.compare(sorted.get(next).pattern(), route.pattern()) <= 0) {
                merged.add(sorted.get(next++));
            }
            merged.add(route);
        }
        merged.addAll(sorted.subList(next, sorted.size()));
        return merged;
    }

    List<RouteEntry> compile(List<DeclaredRoute> routes) {
        List<RouteEntry> entries = new ArrayList<>();
        routes.forEach(route -> add(route, "", Specs.of(route.definition()), entries));
        return entries;
    }

    private void add(DeclaredRoute declared, String prefix, RouteSpec spec, List<RouteEntry> entries) {
        String source = (prefix.endsWith("/") && spec.path.startsWith("/")
                ? prefix + spec.path.substring(1)
                : prefix + spec.path);
        Consumer<String> report = problem -> mistakes.add(declared.place() + ", route " + source + ": " + problem);
        if (!source.isEmpty() && !source.startsWith("/")) {
            report.accept("A pattern must start with a slash. Write \"/" + source + "\".");
            return;
        }
        UrlPattern pattern;
        try {
            pattern = UrlPattern.compile(source);
        } catch (IllegalArgumentException e) {
            report.accept(String.valueOf(e.getMessage()));
            return;
        }
        spec.children.forEach(child -> add(declared, source, child, entries));
        SignalModel signal = spec.signal == null ? null : root.signal(spec.signal);
        if (spec.signal != null && signal == null) {
            report.accept(ModuleChecks.unknownSignal(root, spec.signal));
        } else if (signal != null && root.isInKeyedModule(signal.module())) {
            report.accept(
                    spec.signal + " belongs to a keyed module, so a client could choose any key. Route a request or"
                            + " session signal that decides who may enter, and uses join or run.");
        }
        RouteEntry entry = new RouteEntry(
                pattern,
                signal == null ? declared.module() : signal.module().toString(),
                spec.signal,
                signal == null ? null : signal.props(),
                spec.view,
                spec.json,
                mapping(Path.parse(declared.module()), spec, report));
        if (spec.signal != null) {
            RouteEntry sibling = bySignal.putIfAbsent(spec.signal, entry);
            RouteEntry other = sibling != null ? sibling : existing.routeOf(spec.signal);
            // A signal that adds routes may run again.
            if (other != null && (sibling != null || !other.hasPatternOf(entry))) {
                report.accept(
                        spec.signal + " has the route " + other.pattern() + " already, and can write only one URL."
                                + " Give this route a signal of its own, which may redirect.");
            }
        }
        entries.add(entry);
    }

    private RouteMapping mapping(Path module, RouteSpec spec, Consumer<String> report) {
        List<RouteMapping.Key> keys = new ArrayList<>();
        List<String> unplaced = new ArrayList<>();
        TagSpec.visit(List.of(spec.map, spec.rmap.keySet(), spec.rmap), tag -> {
            String mistake = StateLookup.mistake(tag, root, declaring(module));
            if (mistake != null) {
                unplaced.add(tag + ": " + mistake);
            }
        });
        if (!unplaced.isEmpty()) {
            unplaced.forEach(report);
            return new RouteMapping(module, keys, List.of());
        }
        spec.map.forEach((name, tag) -> keys.add(key(
                module,
                name,
                Specs.of(tag),
                spec.signal != null,
                problem -> report.accept("map(\"" + name + "\", " + Specs.of(tag) + "): " + problem))));
        List<RouteMapping.Reverse> reverse = new ArrayList<>();
        spec.rmap.forEach((target, value) -> {
            Consumer<String> own = problem -> report.accept("rmap(" + Specs.of(target) + "): " + problem);
            checkWritable(module, Specs.of(target), own);
            checkReads(module, Specs.of(value), own, false);
            reverse.add(new RouteMapping.Reverse(Specs.of(target), Specs.of(value)));
        });
        return new RouteMapping(module, keys, reverse);
    }

    private RouteMapping.Key key(Path module, String name, TagSpec tag, boolean hasSignal, Consumer<String> report) {
        if (tag.kind == TagSpec.Kind.PROPS) {
            if (!hasSignal) {
                report.accept("Props need a signal to go to. Give the route one, or map state.");
            } else if (tag.constant == null || tag.constant.isRoot()) {
                report.accept("Name one prop, without other tags.");
            }
            return new RouteMapping.Key(name, RouteMapping.Kind.PROP, tag, Object.class);
        }
        checkReads(module, tag, report, true);
        if (!tag.isState() || root.special(knownPath(module, tag)) instanceof ComputedValue) {
            return new RouteMapping.Key(name, RouteMapping.Kind.DERIVED, tag, Object.class);
        }
        checkScope(knownPath(module, tag), report);
        DeclaredType schema = root.schema();
        for (String segment : segments(module, tag)) {
            schema = schema.child(segment == null ? "" : segment);
        }
        boolean declared = schema.type() != Object.class && !tag.hasRawParts;
        return new RouteMapping.Key(name, RouteMapping.Kind.STATE, tag, declared ? schema.type() : tag.type);
    }

    private void checkReads(Path module, TagSpec whole, Consumer<String> report, boolean shown) {
        TagSpec.visit(whole, tag -> {
            if (!tag.isState()) {
                return;
            }
            Path path = knownPath(module, tag);
            String mistake = root.schema().mistake(segments(module, tag));
            if (mistake != null) {
                report.accept(mistake);
            } else if (shown
                    && (root.schema().isServerOnly(path)
                            || root.schema().at(path).holdsSecrets())) {
                report.accept(tag + " is or holds server-only state, which no URL may show. Map other state.");
            }
        });
    }

    private void checkWritable(Path module, TagSpec tag, Consumer<String> report) {
        if (!tag.isState()) {
            report.accept("It sets state. Give it a state or moduleState tag.");
        } else if (root.special(knownPath(module, tag)) instanceof ComputedValue computed) {
            report.accept(computed + " is a computed value, and cannot be written. Write what it reads.");
        } else {
            checkScope(knownPath(module, tag), report);
            checkReads(module, tag, report, false);
        }
    }

    private void checkScope(Path path, Consumer<String> report) {
        Scope scope = root.scopeOf(path);
        if (scope != Scope.REQUEST) {
            report.accept(path + " is " + scope.name().toLowerCase(Locale.ROOT) + " state, but a URL sets request state"
                    + " only. Map a prop, and set the state in the signal.");
        }
    }

    private Path knownPath(Path module, TagSpec tag) {
        return StateLookup.declaredPath(tag, root, declaring(module));
    }

    private ModuleNode declaring(Path module) {
        return Objects.requireNonNullElse(root.find(module), root);
    }

    /** The tag's path, with null for a segment that another tag fills. */
    private List<@Nullable String> segments(Path module, TagSpec tag) {
        List<@Nullable String> segments = new ArrayList<>(knownPath(module, tag).segments());
        for (int i = tag.constantPrefix().size(); i < tag.segments.length && !tag.hasRawParts; i++) {
            TagSpec.Part[] parts = tag.segments[i];
            segments.add(parts.length == 1 && parts[0].tag() == null ? parts[0].text() : null);
        }
        return segments;
    }
}
