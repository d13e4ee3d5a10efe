package io.quarkiverse.cerebral.runtime.routing;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.VirtualScheduler;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.url.UrlFormat;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;

/** An app on an address bar in memory, with a record of what happened to it. */
final class Page {

    static final RouterOptions PLAIN = RouterOptions.DEFAULTS;
    static final RouterOptions URLON = new RouterOptions(UrlFormat.urlon(8), "", "", false, false, false);

    final VirtualScheduler clock = new VirtualScheduler();
    final List<Throwable> logged = new ArrayList<>();
    final List<String> shown = new CopyOnWriteArrayList<>();
    final Engine engine;
    final Routing routing;
    final App app;
    final Navigator navigator;
    final Router router;
    final InMemoryAddressBar bar;
    Function<RouteMatch, Uni<Void>> access = match -> Uni.createFrom().voidItem();
    private final List<String> signals = new ArrayList<>();
    private int movesSeen;

    /** Nothing is routed yet. */
    Page(ModuleDefinition root, RouterOptions options, String url) {
        EngineBuilder builder = Engine.builder()
                .root(root)
                .scheduler(clock)
                .failures((run, error, handled) -> logged.add(error))
                .onStart(run -> signals.add(
                        run.signal() + Json.write(run.initialProps()).replace('"', '\'')));
        routing = Routing.install(builder, options);
        engine = builder.build();
        app = engine.newApp();
        bar = new InMemoryAddressBar(url) {
            @Override
            public String mount() {
                return options.mount();
            }

            @Override
            public Uni<Void> authorize(RouteMatch target) {
                return access.apply(target);
            }

            @Override
            public void arrived(RouteMatch target) {
                shown.add(target.url());
            }

            @Override
            public void unrouted(String target) {
                shown.add("unrouted " + target);
            }
        };
        navigator = routing.navigator(app).attach(bar);
        router = Routing.router(() -> app);
    }

    static Page open(ModuleDefinition root, String url) {
        return open(root, PLAIN, url);
    }

    static Page open(ModuleDefinition root, RouterOptions options, String url) {
        Page page = new Page(root, options, url);
        now(page.navigator.visits().start());
        return page;
    }

    static RouterOptions under(String baseUrl, boolean onlyHash) {
        return new RouterOptions(PLAIN.format(), "", baseUrl, onlyHash, false, false);
    }

    static <T> T now(Uni<T> result) {
        return result.await().atMost(Duration.ofSeconds(60));
    }

    VisitResult visit(String url) {
        return now(bar.visit(navigator, url));
    }

    VisitResult click(String url) {
        return now(navigator.visits().follow(url));
    }

    void back() {
        now(bar.back(navigator));
    }

    void run(Step... steps) {
        now(app.run(sequence(steps), Map.of()));
    }

    /** Calls the router from an action. */
    void call(Consumer<Router> call) {
        run(effect(context -> call.accept(router)));
    }

    Object state(String path) {
        return app.state().get(Tags.state(path));
    }

    /** The signals that started since the last call, each with its props. */
    List<String> signals() {
        List<String> started = List.copyOf(signals);
        signals.clear();
        return started;
    }

    /** What the router did to the bar since the last call. */
    List<String> history() {
        List<String> moves = bar.moves().stream()
                .skip(movesSeen)
                .map(move -> move.kind().name().toLowerCase(Locale.ROOT) + " " + move.url())
                .toList();
        movesSeen += moves.size();
        return moves;
    }
}
