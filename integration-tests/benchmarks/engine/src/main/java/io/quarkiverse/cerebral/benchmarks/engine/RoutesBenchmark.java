package io.quarkiverse.cerebral.benchmarks.engine;

import static io.quarkiverse.cerebral.router.RouteDefinition.route;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.routing.RouteMatch;
import io.quarkiverse.cerebral.runtime.routing.RouterOptions;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Finds the route of a URL and reads its values, as each request does. Every route gets its turn. */
@State(Scope.Thread)
public class RoutesBenchmark {

    /** A pattern and a URL, in which {@code #} stands for the route's number. */
    public enum Shape {
        SEGMENTS("/section#/items/:id", "/section#/items/42?page=2"),
        SUFFIX("/:artist-tickets#", "/billy-joel-tickets#"),
        REGEX("/:lang(en|nb)/orders#/:no(\\d+)", "/nb/orders#/42"),
        OPTIONAL("/section#/:id/:tab?", "/section#/42/notes"),
        MISS("/section#/items/:id", "/section#/other/42");

        private final String pattern;
        private final String url;

        Shape(String pattern, String url) {
            this.pattern = pattern;
            this.url = url;
        }
    }

    private static final int URLS = 1000;

    @Param("SEGMENTS")
    public Shape shape = Shape.SEGMENTS;

    @Param("10")
    public int count;

    private final String[] urls = new String[URLS];
    private Function<String, @Nullable RouteMatch> match = url -> null;
    private long next;

    @Setup
    public void prepare() {
        ModuleDefinition root = ModuleDefinition.create();
        for (int k = 0; k < count; k++) {
            root.with(route(numbered(shape.pattern, k)));
        }
        EngineBuilder engine = Engine.builder().root(root);
        Routing routing = Routing.install(engine, RouterOptions.DEFAULTS);
        engine.build();
        match = url -> routing.match(url, "");
        for (int k = 0; k < URLS; k++) {
            urls[k] = numbered(shape.url, k % count);
            RouteMatch found = match.apply(urls[k]);
            String expected = shape == Shape.MISS ? "null" : numbered(shape.pattern, k % count);
            if (!expected.equals(String.valueOf(found == null ? null : found.route()))) {
                throw new IllegalStateException(urls[k] + " matches " + found + ", not " + expected + ".");
            }
        }
    }

    /** All numbers are equally long, so that only the number of routes differs. */
    private static String numbered(String text, int number) {
        return text.replace("#", Integer.toString(1000 + number));
    }

    @Benchmark
    public @Nullable RouteMatch operation() {
        return match.apply(urls[Workload.scattered(next++, URLS)]);
    }
}
