package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ManagedContext;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.spi.CDI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Runs each case in a request scope of its own, in the Quarkus application around this program. */
final class HttpInterpreter implements Interpreter {

    private final Cerebral cerebral = CDI.current().select(Cerebral.class).get();
    private final Http http = CDI.current().select(Http.class).get();
    private final Vertx vertx = CDI.current().select(Vertx.class).get();

    /** The first request loads the whole client, which could take longer than a case's timeout. */
    HttpInterpreter() {
        try (ScriptedServer server = new ScriptedServer(vertx)) {
            server.answerWith(Cases.JSON.valueToTree(List.of(Map.of("status", 200))));
            http.post("/", Map.of(), HttpOptions.options().baseUrl(server.origin()))
                    .await()
                    .indefinitely();
        }
    }

    @Override
    public Object run(JsonNode template) throws Exception {
        ManagedContext request = Arc.container().requestContext();
        request.activate();
        try (ScriptedServer server = new ScriptedServer(vertx);
                HttpArguments arguments = new HttpArguments()) {
            JsonNode given = Cases.JSON.readTree(template.toString().replace("{server}", server.origin()));
            server.answerWith(given.path("replies"));
            List<HttpStep> steps = new ArrayList<>();
            for (JsonNode step : given.path("steps")) {
                steps.add(new HttpStep(step, arguments));
            }
            install(given, steps);
            play(steps, server);
            return Map.of(
                    "requests", server.requests(),
                    "outcomes", steps.stream().map(HttpStep::outcome).toList());
        } finally {
            request.terminate();
        }
    }

    private void install(JsonNode given, List<HttpStep> steps) {
        ModuleDefinition module = ModuleDefinition.create()
                .state(Cases.map(given.path("state")))
                .onError(HttpProviderError.class, HttpStep.handler(steps));
        for (int i = 0; i < steps.size(); i++) {
            module = module.signal("step" + i, steps.get(i).sequence());
        }
        cerebral.addModule("sample", module);
        http.updateOptions(HttpOptions.of(Cases.map(given.path("options"))));
    }

    private void play(List<HttpStep> steps, ScriptedServer server) throws Exception {
        List<CompletableFuture<?>> running = new ArrayList<>();
        for (int i = 0; i < steps.size(); i++) {
            HttpStep step = steps.get(i);
            CompletableFuture<?> arrival = server.nextArrival();
            CompletableFuture<?> end =
                    cerebral.run("sample.step" + i, step.props()).subscribeAsCompletionStage();
            running.add(end);
            (step.isBackground() ? CompletableFuture.anyOf(arrival, end) : end).get();
        }
        server.releaseHeldReplies();
        CompletableFuture.allOf(running.toArray(CompletableFuture[]::new)).get();
    }
}
