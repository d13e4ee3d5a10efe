package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.scope.Limits;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;

/** Plays a script on an app, in virtual time. */
final class EngineInterpreter implements Interpreter {

    @Override
    public Object run(JsonNode given) {
        Trace trace = new Trace();
        CaseModules modules = new CaseModules(trace, new CaseSteps(trace));
        App app;
        try {
            app = Engine.builder()
                    .root(modules.module(given.path("module"), ""))
                    .scheduler(trace.clock)
                    .limits(Limits.DEFAULT.withSignalDuration(Duration.ZERO))
                    .failures((run, error, handled) -> trace.failed(error))
                    .build()
                    .newApp();
        } catch (IllegalArgumentException e) {
            return Map.of("rejected", true);
        }
        for (JsonNode step : given.path("script")) {
            try {
                play(step.path("op").asText(), step.path("args"), app, modules, trace);
            } catch (UnsupportedOperationException e) {
                throw e;
            } catch (RuntimeException e) {
                trace.failed(e);
            }
        }
        trace.runOut();

        Map<String, Object> result = new LinkedHashMap<>();
        result.put("trace", trace.entries);
        result.put("errors", trace.errors);
        result.put("maxComputes", modules.computes);
        // No public read leaves the computed values out.
        result.put("state", app.root(Scope.REQUEST));
        if (given.path("universal").asBoolean()) {
            result.put("changes", app.getChanges());
        }
        return result;
    }

    private static void play(String op, JsonNode args, App app, CaseModules modules, Trace trace) {
        String name = args.path(0).asText();
        switch (op) {
            case "run" -> app.send(name, Cases.map(args.path(1)));
            case "tick" -> trace.clock.advance(Duration.ofMillis(args.path(0).asLong()));
            case "get" -> trace.read(name, app.state(), CaseValues.tag(args.path(1)), Cases.map(args.path(2)));
            case "addModule" -> app.addModule(name, modules.module(args.path(1), name));
            case "removeModule" -> app.removeModule(name);
            case "setState" -> app.setState(name, Cases.value(args.path(1)));
            default -> throw new UnsupportedOperationException("No script step \"" + op + "\".");
        }
    }
}
