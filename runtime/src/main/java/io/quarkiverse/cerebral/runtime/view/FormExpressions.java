package io.quarkiverse.cerebral.runtime.view;

import static io.quarkiverse.cerebral.runtime.forms.RefusedForm.text;

import io.quarkiverse.cerebral.runtime.forms.FormScope;
import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkiverse.cerebral.runtime.forms.RefusedForm;
import io.quarkus.qute.EvalContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** Resolves the expressions with which a template shows a refused form: {@code cerebral:error}, {@code value} and the like. */
final class FormExpressions {

    private FormExpressions() {}

    static CompletionStage<Object> resolve(ViewState view, EvalContext call) {
        // Taken now, since an argument may be ready only when the rendering has moved on.
        FormScope form = view.form();
        return TemplateArguments.of(call).thenApply(arguments -> {
            if (call.getName().equals("form")) {
                view.enterForm(scope(form, arguments));
                return "";
            }
            RefusedForm refusal = PageFeedback.of(view.app()).refusalOf(form);
            if (call.getName().equals("error")) {
                return refusal == null
                        ? null
                        : arguments.isEmpty() ? refusal.summary() : refusal.error(text(arguments.get(0)));
            }
            Object typed = refusal == null ? null : refusal.typed(text(arguments.get(0)));
            boolean answered = typed != null || (refusal != null && form.sentAllFields(refusal));
            if (call.getName().equals("value")) {
                Object fallback = arguments.size() > 1 ? arguments.get(1) : null;
                return answered ? like(fallback, typed) : fallback;
            }
            Object chosen = answered ? typed : arguments.size() > 2 ? arguments.get(2) : null;
            return RefusedForm.isChosen(chosen, arguments.get(1));
        });
    }

    private static FormScope scope(FormScope present, List<@Nullable Object> arguments) {
        if (arguments.size() == 2) {
            return present.inRow(text(arguments.get(0)), text(arguments.get(1)));
        }
        return arguments.isEmpty() ? FormScope.PAGE : FormMarkers.scopeOf(text(arguments.get(0)));
    }

    /** What was typed, in the fallback's type where it has one, so that a template can compare both alike. */
    private static @Nullable Object like(@Nullable Object fallback, @Nullable Object typed) {
        if (fallback instanceof Boolean) {
            return RefusedForm.isTicked(typed);
        }
        if (fallback instanceof Collection || fallback instanceof Object[]) {
            return typed instanceof Map<?, ?> rows ? RefusedForm.listOf(rows.values()) : RefusedForm.listOf(typed);
        }
        if (typed == null) {
            return fallback;
        }
        if (fallback instanceof Enum<?> constant) {
            for (Enum<?> each : constant.getDeclaringClass().getEnumConstants()) {
                if (each.name().equals(typed)) {
                    return each;
                }
            }
        }
        boolean whole = (fallback instanceof Long || fallback instanceof Integer)
                && typed.toString().matches("0|-?[1-9]\\d{0,17}");
        return whole ? (Object) Long.valueOf(typed.toString()) : typed;
    }
}
