package io.quarkiverse.cerebral.runtime.openapi;

import static io.quarkiverse.cerebral.runtime.openapi.RequestSchemas.JSON;
import static io.quarkiverse.cerebral.runtime.openapi.RequestSchemas.content;
import static io.quarkiverse.cerebral.runtime.openapi.ScalarSchemas.typed;

import io.netty.handler.codec.http.HttpResponseStatus;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jspecify.annotations.Nullable;

/** Describes an endpoint's answers: its module under each status that its steps set, redirects, refusals and errors. */
final class ResponseSchemas {

    private static final List<Integer> WITHOUT_BODY = List.of(204, 205, 304);
    /** A step may set one of them, and the endpoint also answers with it when something fails. */
    private static final List<Integer> ALSO_PROBLEMS = List.of(400, 403, 409, 413, 415, 500, 503, 504);

    private final SchemaComponents components;

    ResponseSchemas(SchemaComponents components) {
        this.components = components;
    }

    /**
     * @param redirect the status of a redirect, unless the steps set another
     * @param roles null if everybody may
     */
    APIResponses of(Supplier<Schema> answer, SignalStatuses steps, int redirect, @Nullable List<String> roles) {
        Map<Integer, APIResponse> byStatus = new TreeMap<>();
        byStatus.put(200, response("OK").content(content(JSON, answer.get())));
        byStatus.put(
                400, response("The props do not fit, or break a constraint").content(content(JSON, problem())));
        if (roles != null) {
            byStatus.put(401, response("Not signed in"));
            byStatus.put(
                    403, response(roles.isEmpty() ? "Not allowed" : "Needs the role " + String.join(" or ", roles)));
        }
        if (steps.redirects()) {
            byStatus.put(redirect, redirect(redirect));
        }
        for (int status : steps.statuses()) {
            if (WITHOUT_BODY.contains(status)) {
                byStatus.put(status, response(reason(status)));
            } else if (status / 100 == 3 && steps.redirects()) {
                byStatus.put(status, redirect(status));
            } else {
                Schema schema = ALSO_PROBLEMS.contains(status)
                        ? OASFactory.createSchema().addAnyOf(answer.get()).addAnyOf(problem())
                        : answer.get();
                byStatus.computeIfAbsent(status, unused -> response(reason(status)))
                        .content(content(JSON, schema));
            }
        }
        APIResponses responses = OASFactory.createAPIResponses();
        byStatus.forEach((status, response) -> responses.addAPIResponse(status.toString(), response));
        return responses.defaultValue(response(
                        "Another failure: cancelled (409), too large (413), unreadable (415), an error (500) or unavailable (503)")
                .content(content(JSON, problem())));
    }

    private static APIResponse redirect(int status) {
        return response(reason(status))
                .addHeader("Location", OASFactory.createHeader().schema(typed(SchemaType.STRING)));
    }

    private static APIResponse response(String description) {
        return OASFactory.createAPIResponse().description(description);
    }

    private static String reason(int status) {
        return HttpResponseStatus.valueOf(status).reasonPhrase();
    }

    private Schema problem() {
        return components.reference(ResponseSchemas.class, List.of("Problem", "CerebralProblem"), () -> {
            Schema violation = typed(SchemaType.OBJECT)
                    .addProperty("field", typed(SchemaType.STRING))
                    .addProperty("message", typed(SchemaType.STRING))
                    .required(List.of("field", "message"));
            return typed(SchemaType.OBJECT)
                    .addProperty("title", typed(SchemaType.STRING))
                    .addProperty("status", typed(SchemaType.INTEGER).format("int32"))
                    .addProperty("detail", typed(SchemaType.STRING))
                    .addProperty("violations", typed(SchemaType.ARRAY).items(violation))
                    .required(List.of("title", "status", "detail"));
        });
    }
}
