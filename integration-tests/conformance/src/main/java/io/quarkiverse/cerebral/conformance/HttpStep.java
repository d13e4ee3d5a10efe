package io.quarkiverse.cerebral.conformance;

import static io.quarkiverse.cerebral.Operators.async;
import static io.quarkiverse.cerebral.Operators.effect;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.http.Http;
import io.quarkiverse.cerebral.http.HttpOperators;
import io.quarkiverse.cerebral.http.HttpOptions;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.smallrye.mutiny.Uni;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One step of an HTTP case as a signal, and what came of it. */
final class HttpStep {

    private final JsonNode step;
    private final List<@Nullable Object> args;
    private final Map<String, @Nullable Object> props;
    private final ObjectNode outcome = Cases.JSON.createObjectNode();

    HttpStep(JsonNode step, HttpArguments arguments) throws IOException {
        this.step = step;
        this.args = arguments.list(step.path("args"));
        this.props = arguments.map(step.path("props"));
    }

    /** The signal of the n-th step has a name that ends in n. */
    static Step handler(List<HttpStep> steps) {
        return effect(context -> {
            HttpStep thrower =
                    steps.get(Integer.parseInt(context.execution().signal().replaceAll("\\D", "")));
            thrower.outcome.put("thrown", true).remove("path");
            thrower.record(context);
        });
    }

    Map<String, @Nullable Object> props() {
        return props;
    }

    boolean isBackground() {
        return step.path("background").asBoolean();
    }

    @Nullable
    JsonNode outcome() {
        return outcome.has("response") || outcome.has("error") ? outcome : null;
    }

    Sequence sequence() {
        if (step.has("call")) {
            return Operators.sequence(call(), effect(this::record));
        }
        Step operator = operator();
        outcome.putNull("path");
        for (JsonNode path : step.path("paths")) {
            operator = operator.on(path.asText(), effect(context -> outcome.put("path", path.asText())));
        }
        return Operators.sequence(operator, effect(this::record));
    }

    private Step operator() {
        Object url = requireNonNull(arg(0));
        boolean bare = args.size() == 1;
        return switch (step.path("operator").asText()) {
            case "httpGet" -> HttpOperators.httpGet(url, arg(1), arg(2));
            case "httpDelete" -> HttpOperators.httpDelete(url, arg(1), arg(2));
            case "httpPost" -> bare ? HttpOperators.httpPost(url) : HttpOperators.httpPost(url, arg(1), arg(2));
            case "httpPut" -> bare ? HttpOperators.httpPut(url) : HttpOperators.httpPut(url, arg(1), arg(2));
            case "httpPatch" -> bare ? HttpOperators.httpPatch(url) : HttpOperators.httpPatch(url, arg(1), arg(2));
            case "httpUploadFile" -> HttpOperators.httpUploadFile(url, requireNonNull(arg(1)), arg(2));
            case "httpAbort" -> HttpOperators.httpAbort(url);
            default -> throw new IllegalArgumentException("Unknown operator " + step.path("operator"));
        };
    }

    private Step call() {
        return switch (step.path("call").asText()) {
            case "abort" -> effect(context -> context.provider(Http.class).abort(String.valueOf(arg(0))));
            case "updateOptions" ->
                effect(context -> context.provider(Http.class).updateOptions(options(0)));
            default ->
                async(context -> request(context.provider(Http.class))
                        .map(response -> Outcome.output("response", response))
                        .onFailure(HttpProviderError.class)
                        .recoverWithItem(error -> Outcome.output("error", error)));
        };
    }

    private Uni<HttpResponse> request(Http http) {
        String url = String.valueOf(arg(0));
        return switch (step.path("call").asText()) {
            case "get" -> http.get(url, arg(1), options(2));
            case "delete" -> http.delete(url, arg(1), options(2));
            case "post" -> http.post(url, arg(1), options(2));
            case "put" -> http.put(url, arg(1), options(2));
            case "patch" -> http.patch(url, arg(1), options(2));
            case "uploadFile" -> http.uploadFile(url, requireNonNull(arg(1)), options(2));
            case "request" -> {
                Map<Object, Object> rest = new LinkedHashMap<>((Map<?, ?>) requireNonNull(arg(0)));
                Object method = rest.remove("method");
                Object target = rest.remove("url");
                Object body = rest.remove("body");
                yield http.request(
                        method == null ? "GET" : method.toString(), String.valueOf(target), body, HttpOptions.of(rest));
            }
            default -> throw new IllegalArgumentException("Unknown call " + step.path("call"));
        };
    }

    private @Nullable Object arg(int index) {
        return index < args.size() ? args.get(index) : null;
    }

    private HttpOptions options(int index) {
        return arg(index) instanceof Map<?, ?> map ? HttpOptions.of(map) : HttpOptions.options();
    }

    private void record(ActionContext context) {
        if (context.props().get("error") != null) {
            JsonNode error = Cases.JSON.valueToTree(context.props().get("error"));
            outcome.set("error", compared(error.path("response")).set("type", error.path("type")));
        } else if (context.props().get("response") != null) {
            outcome.set(
                    "response", compared(Cases.JSON.valueToTree(context.props().get("response"))));
        }
    }

    private static ObjectNode compared(JsonNode response) {
        ObjectNode copy = response.deepCopy();
        copy.withObjectProperty("headers")
                .properties()
                .removeIf(header -> !header.getKey().startsWith("x-"));
        return copy;
    }
}
