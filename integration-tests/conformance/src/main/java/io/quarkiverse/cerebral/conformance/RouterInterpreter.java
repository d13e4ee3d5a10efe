package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.router.RouteDefinition;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.routing.InMemoryAddressBar;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.routing.RouterOptions;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Plays a router case on an address bar in memory. No step waits, so each has finished when its call returns. */
final class RouterInterpreter implements Interpreter {

    private static final Map<String, Object> FAILS = Map.of("fails", true);

    @Override
    public Object run(JsonNode given) {
        List<Object> steps = new ArrayList<>();
        Page page;
        Object start;
        try {
            page = new Page(given);
            page.navigator.visits().start().await().indefinitely();
            start = page.observe();
        } catch (IllegalArgumentException | IllegalStateException e) {
            return Map.of("start", FAILS, "steps", steps);
        }
        try {
            for (JsonNode step : given.path("steps")) {
                page.play(step);
                Map<String, @Nullable Object> seen = page.observe();
                step.path("omit").forEach(member -> seen.remove(member.asText()));
                steps.add(seen);
            }
        } catch (IllegalArgumentException | IllegalStateException e) {
            steps.add(FAILS);
        }
        return Map.of("start", start, "steps", steps);
    }

    private static final class Page {

        private final List<String> stateKeys;
        private final InMemoryAddressBar bar;
        private final App app;
        private final Navigator navigator;
        private final List<Throwable> failures = new ArrayList<>();
        private final List<Object> started = new ArrayList<>();
        private final Map<String, @Nullable Object> result = new HashMap<>();
        private int movesSeen;

        Page(JsonNode given) {
            stateKeys = List.copyOf(Cases.map(given.path("state")).keySet());
            bar = new InMemoryAddressBar(given.path("url").asText());
            EngineBuilder builder = Engine.builder()
                    .root(root(given))
                    .onStart(run -> started.add(Map.of("signal", run.signal(), "props", run.initialProps())))
                    .failures((run, error, handled) -> failures.add(error));
            Routing routing = Routing.install(builder, options(given.path("options")));
            app = builder.build().newApp();
            navigator = routing.navigator(app).attach(bar);
        }

        private static RouterOptions options(JsonNode options) {
            return new RouterOptions(
                    UrlInterpreter.format("urlon"),
                    "",
                    options.path("baseUrl").asText(""),
                    options.path("onlyHash").asBoolean(),
                    options.path("allowEscape").asBoolean(),
                    options.path("preventAutostart").asBoolean());
        }

        private static ModuleDefinition root(JsonNode given) {
            ModuleDefinition root = ModuleDefinition.create().state(Cases.map(given.path("state")));
            Map<String, ModuleDefinition> modules = new HashMap<>(Map.of("", root));
            for (Map.Entry<String, JsonNode> signal : given.path("signals").properties()) {
                int dot = signal.getKey().lastIndexOf('.');
                Step[] actions =
                        signal.getValue().valueStream().map(CaseRoutes::action).toArray(Step[]::new);
                module(modules, signal.getKey().substring(0, Math.max(dot, 0)), given.path("state"))
                        .signal(signal.getKey().substring(dot + 1), Operators.sequence(actions));
            }
            for (RouteDefinition route : CaseRoutes.routes(given.path("routes"))) {
                root.with(route);
            }
            return root;
        }

        /** What the case's state has at a module's place is that module's. */
        private static ModuleDefinition module(Map<String, ModuleDefinition> modules, String path, JsonNode state) {
            ModuleDefinition module = modules.get(path);
            if (module == null) {
                int dot = path.lastIndexOf('.');
                module = ModuleDefinition.create().state(Cases.map(state.at("/" + path.replace('.', '/'))));
                module(modules, path.substring(0, Math.max(dot, 0)), state).module(path.substring(dot + 1), module);
                modules.put(path, module);
            }
            return module;
        }

        void play(JsonNode step) {
            String name = step.path("do").asText();
            String url = step.path("url").asText();
            String signal = step.path("signal").asText();
            Map<String, @Nullable Object> props = Cases.map(step.path("props"));
            switch (name) {
                case "visit" ->
                    result.put(
                            "result",
                            bar.visit(navigator, url)
                                    .await()
                                    .indefinitely()
                                    .name()
                                    .toLowerCase(Locale.ROOT));
                case "run" -> app.send(signal, props);
                case "set" -> perform(CaseRoutes.action(step));
                case "goTo" -> call(router -> router.goTo(url));
                case "redirect" -> call(router -> router.redirect(url));
                case "setUrl" -> call(router -> router.setUrl(url));
                case "redirectToSignal" -> call(router -> router.redirectToSignal(signal, props));
                case "reload" -> call(Router::reload);
                case "getUrl" -> ask(Router::getUrl);
                case "getPath" -> ask(Router::getPath);
                case "getValues" -> ask(Router::getValues);
                case "getOrigin" -> ask(Router::getOrigin);
                case "getSignalUrl" -> result.put("result", navigator.router().getSignalUrl(signal, props));
                case "addRoutes" -> navigator.router().addRoutes(CaseRoutes.routes(step.path("routes")));
                default -> throw new UnsupportedOperationException("No step \"" + name + "\".");
            }
        }

        private void ask(Function<Router, ? extends @Nullable Object> question) {
            call(router -> result.put("result", question.apply(router)));
        }

        private void call(Consumer<Router> call) {
            perform(Operators.effect("call", context -> call.accept(context.provider(Router.class))));
        }

        private void perform(Step step) {
            app.run(Operators.sequence(step), Map.of()).await().indefinitely();
        }

        Map<String, @Nullable Object> observe() {
            failures.addAll(bar.failures());
            if (!failures.isEmpty()) {
                throw new IllegalStateException(failures.get(0));
            }
            List<InMemoryAddressBar.Move> moves = bar.moves();
            Map<String, @Nullable Object> seen = new LinkedHashMap<>(result);
            seen.put("signals", List.copyOf(started));
            seen.put(
                    "history",
                    moves.stream()
                            .skip(movesSeen)
                            .map(move -> Map.of(move.kind().name().toLowerCase(Locale.ROOT), move.url()))
                            .toList());
            seen.put("url", bar.url());
            if (!stateKeys.isEmpty()) {
                Map<String, @Nullable Object> state = new LinkedHashMap<>();
                stateKeys.forEach(key -> state.put(key, app.state().get(Tags.state(key))));
                seen.put("state", state);
            }
            started.clear();
            result.clear();
            movesSeen = moves.size();
            return seen;
        }
    }
}
