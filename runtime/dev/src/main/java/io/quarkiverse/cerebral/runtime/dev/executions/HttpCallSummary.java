package io.quarkiverse.cerebral.runtime.dev.executions;

import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Call;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Value;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Gives the chart the method, URL and status of a recorded call to the HTTP provider. */
final class HttpCallSummary {

    private static final Set<String> VERBS = Set.of("get", "delete", "post", "put", "patch");

    private HttpCallSummary() {}

    /** Null for any other call. */
    static @Nullable JsonFields of(Call call, SecretMasker secrets) {
        if (!call.provider.equals("http") || !(call.arguments.value() instanceof Vec arguments)) {
            return null;
        }
        boolean general = call.method.equals("request");
        String method = general
                ? Values.text(Values.child(arguments, "0"))
                : call.method.equals("uploadFile") ? "post" : call.method;
        if (method == null
                || !(general || VERBS.contains(method))
                || !(Values.child(arguments, general ? "1" : "0") instanceof String url)) {
            return null;
        }
        boolean takesQuery = call.method.equals("get") || call.method.equals("delete");
        String query = takesQuery
                ? query(secrets.redact(
                        Values.child(arguments, "1"), call.arguments.mask().child("1")))
                : "";
        return JsonFields.of("method", method.toUpperCase(Locale.ROOT))
                .and(
                        "url",
                        ValuePreviews.shorten(
                                secrets.scrub(url) + (query.isEmpty() ? "" : url.contains("?") ? "&" : "?") + query,
                                2_000))
                .and("status", status(call));
    }

    /** For reading, so it is not encoded. */
    private static String query(@Nullable Object values) {
        StringJoiner query = new StringJoiner("&");
        if (values instanceof Dict dict) {
            dict.forEach((name, value) -> {
                if (value != null) {
                    query.add(name + "=" + (value instanceof String text ? text : Json.write(value)));
                }
            });
        }
        return query.toString();
    }

    private static @Nullable Long status(Call call) {
        Value details = call.error == null ? null : call.error.details;
        Object response = call.result != null
                ? call.result.value()
                : details == null ? null : Values.child(details.value(), "response");
        return Values.child(response, "status") instanceof Long status && status > 0 ? status : null;
    }
}
