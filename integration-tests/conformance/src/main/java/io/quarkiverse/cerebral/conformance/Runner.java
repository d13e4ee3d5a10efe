package io.quarkiverse.cerebral.conformance;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Hands each case to the interpreter of its kind. A case that crashes or hangs does not stop the others. */
public final class Runner implements AutoCloseable {

    private static final long CASE_SECONDS = 60;

    private final Map<String, Interpreter> interpreters = new HashMap<>();

    /** Takes the file of cases and the file to write. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        try (Runner runner = new Runner();
                Writer out = Files.newBufferedWriter(Path.of(arguments[1]))) {
            for (JsonNode testCase : Cases.read(Path.of(arguments[0]))) {
                Map<String, JsonNode> result = Map.of("id", testCase.path("id"), "actual", runner.run(testCase));
                out.write(Cases.JSON.writeValueAsString(result) + "\n");
                out.flush();
            }
        }
    }

    private static Interpreter interpreter(String kind) {
        return switch (kind) {
            case "engine" -> new EngineInterpreter();
            case "url" -> new UrlInterpreter();
            case "router" -> new RouterInterpreter();
            case "http" -> new HttpInterpreter();
            default -> throw new IllegalArgumentException("No interpreter for the kind \"" + kind + "\".");
        };
    }

    JsonNode run(JsonNode testCase) throws InterruptedException {
        FutureTask<JsonNode> task = new FutureTask<>(() -> Cases.JSON.valueToTree(interpreters
                .computeIfAbsent(testCase.path("kind").asText(), Runner::interpreter)
                .run(testCase.path("given"))));
        Thread thread = new Thread(task, "case " + testCase.path("id").asText());
        thread.setDaemon(true);
        thread.start();
        try {
            return task.get(CASE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            return crashed(String.valueOf(e.getCause()));
        } catch (TimeoutException e) {
            task.cancel(true);
            return crashed("no result after " + CASE_SECONDS + " seconds");
        }
    }

    private static JsonNode crashed(String reason) {
        return Cases.JSON.createObjectNode().put("crashed", reason);
    }

    @Override
    public void close() {
        interpreters.values().forEach(Interpreter::close);
    }
}
