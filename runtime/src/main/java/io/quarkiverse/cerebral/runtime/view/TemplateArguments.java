package io.quarkiverse.cerebral.runtime.view;

import io.quarkus.qute.CompletedStage;
import io.quarkus.qute.EvalContext;
import io.quarkus.qute.Expression;
import io.quarkus.qute.Results;
import io.quarkus.qute.TemplateException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Evaluates the arguments of a call in a template, for Cerebral's namespaces. */
final class TemplateArguments {

    private TemplateArguments() {}

    /** Evaluates them in order. One that is not found is null. */
    static CompletionStage<List<@Nullable Object>> of(EvalContext call) {
        CompletionStage<List<@Nullable Object>> all = CompletedStage.of(new ArrayList<>());
        for (Expression parameter : call.getParams()) {
            all = all.thenCompose(values -> call.evaluate(parameter).thenApply(value -> {
                values.add(Results.isNotFound(value) ? null : value);
                return values;
            }));
        }
        return all;
    }

    /** Reads them as props: names and values in turn, or one map or record. */
    static Object asProps(List<@Nullable Object> arguments, String call) {
        Object only = arguments.size() == 1 ? arguments.get(0) : null;
        if (only != null && !(only instanceof CharSequence || only instanceof Number || only instanceof Boolean)) {
            return only;
        }
        Map<String, @Nullable Object> props = new LinkedHashMap<>();
        for (int i = 0; i < arguments.size(); i += 2) {
            if (!(arguments.get(i) instanceof String name) || i + 1 == arguments.size()) {
                throw new TemplateException(unpaired(call));
            }
            props.put(name, arguments.get(i + 1));
        }
        return props;
    }

    static String unpaired(String call) {
        return call + " takes its props as names and values in turn, such as ('id', 7), or as one map or record.";
    }
}
