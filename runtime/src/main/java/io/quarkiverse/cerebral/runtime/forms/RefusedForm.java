package io.quarkiverse.cerebral.runtime.forms;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.props.FieldError;
import io.quarkiverse.cerebral.runtime.props.ScalarProps;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * One submission that was refused: why, and what the visitor had typed. A field is named as in the form or as in a
 * violation, so {@code lines[0][price]} and {@code lines[0].price} are the same.
 *
 * @param values nested as props are, without files and secrets
 */
public record RefusedForm(String signal, List<FieldError> errors, Dict values) {

    private static final Pattern SEGMENT = Pattern.compile("[^.\\[\\]]+");

    /**
     * Keeps what may be shown again of a submission.
     *
     * @param sent the fields as they arrived, nested
     * @param passwords the names of fields that are known to be password inputs
     */
    public static RefusedForm of(
            App app, SignalModel signal, Map<String, ?> sent, List<FieldError> errors, Set<String> passwords) {
        Class<?> declared = signal.props();
        DeclaredType props =
                declared == null ? DeclaredType.ANY : app.engine().types().of(declared);
        return new RefusedForm(signal.name(), errors, new TypedValues(passwords).keep(sent, props));
    }

    /** What a checkbox sent, as a boolean. Of several values the last counts, as with a hidden field before the box. */
    public static boolean isTicked(@Nullable Object sent) {
        List<?> values = listOf(sent);
        Object last = values.isEmpty() ? "" : values.get(values.size() - 1);
        return !"".equals(last) && !Boolean.FALSE.equals(ScalarProps.flagOrNull(last));
    }

    /** Whether a field's value is, or holds, this option. A boolean is found under any of its spellings. */
    public static boolean isChosen(@Nullable Object value, @Nullable Object option) {
        return value instanceof Boolean
                ? value.equals(ScalarProps.flagOrNull(option))
                : listOf(value).stream().anyMatch(each -> text(each).equals(text(option)));
    }

    /** A value as a form spells it. */
    public static String text(@Nullable Object value) {
        return value instanceof Enum<?> constant ? constant.name() : Objects.toString(value, "");
    }

    /** The values of a field that may have none, one or several. */
    public static List<?> listOf(@Nullable Object value) {
        if (value instanceof Object[] array) {
            return Arrays.asList(array);
        }
        return value instanceof Collection<?> several
                ? new ArrayList<>(several)
                : value == null ? List.of() : List.of(value);
    }

    /** What was sent for the field: a text, a boolean, a list or a map. Null if nothing was, or it may not be shown. */
    public @Nullable Object typed(String field) {
        Object at = values;
        for (String key : segments(field)) {
            at = child(at, key);
        }
        return at;
    }

    private static @Nullable Object child(@Nullable Object parent, String key) {
        if (key.equals("0") && !(parent instanceof Vec || parent instanceof Dict)) {
            // A list of one that no type declares.
            return parent;
        }
        if (parent instanceof Vec list) {
            int index = Values.index(key);
            return index >= 0 && index < list.size() ? list.get(index) : null;
        }
        return parent instanceof Dict fields ? fields.get(key) : null;
    }

    /** The field's first message, or else that of a field below it. The empty name means the form as a whole. */
    public @Nullable String error(String field) {
        List<String> wanted = segments(field);
        String below = null;
        for (FieldError error : errors) {
            List<String> path = asSent(error.field());
            if (path.equals(wanted)) {
                return error.message();
            }
            if (below == null && !wanted.isEmpty() && Collections.indexOfSubList(path, wanted) == 0) {
                below = error.message();
            }
        }
        return below;
    }

    /** Every message, each after its field's name. */
    public String summary() {
        return errors.stream().map(FieldError::toString).collect(Collectors.joining("; "));
    }

    /** A violation counts rows from 0, while a form from which rows were removed sends {@code lines[0]} and {@code lines[3]}. */
    private List<String> asSent(String field) {
        List<String> path = new ArrayList<>();
        Object at = values;
        for (Matcher segment = SEGMENT.matcher(field); segment.find(); ) {
            String key = segment.group();
            int position = field.startsWith("[", segment.start() - 1) ? Values.index(key) : -1;
            if (at instanceof Dict rows && position >= 0 && position < rows.size()) {
                key = List.copyOf(rows.keySet()).get(position);
            }
            path.add(key);
            at = child(at, key);
        }
        return path;
    }

    static List<String> segments(String field) {
        return SEGMENT.matcher(field).results().map(MatchResult::group).toList();
    }

    /** As a tree value, to wait in a store for the next request. */
    public Dict toTree() {
        List<Dict> reasons = errors.stream()
                .map(error -> Dict.of("field", error.field()).with("message", error.message()))
                .toList();
        return Dict.of("signal", signal).with("errors", Vec.from(reasons)).with("values", values);
    }

    public static RefusedForm fromTree(Dict tree) {
        List<FieldError> errors = new ArrayList<>();
        for (Object each : listOf(tree.get("errors"))) {
            if (each instanceof Dict error) {
                errors.add(new FieldError(String.valueOf(error.get("field")), String.valueOf(error.get("message"))));
            }
        }
        return new RefusedForm(
                String.valueOf(tree.get("signal")),
                errors,
                tree.get("values") instanceof Dict values ? values : Dict.EMPTY);
    }
}
