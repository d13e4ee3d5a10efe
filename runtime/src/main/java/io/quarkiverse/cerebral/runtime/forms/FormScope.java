package io.quarkiverse.cerebral.runtime.forms;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Says which form a place in a template belongs to, so that each of several forms on a page shows only its own refusal.
 *
 * @param submits the signals that get all of the form's fields
 * @param others the signals that single fields and buttons inside it run
 * @param row values by field, which tell apart the forms of one signal
 */
public record FormScope(Set<String> submits, Set<String> others, Map<String, String> row) {

    /** A place outside every known form, which shows the latest refusal of any. */
    public static final FormScope PAGE = new FormScope(Set.of(), Set.of(), Map.of());

    public FormScope inRow(String field, String value) {
        Map<String, String> narrower = new HashMap<>(row);
        narrower.put(field, value);
        return new FormScope(submits, others, Map.copyOf(narrower));
    }

    /** Whether a field that the refused event lacks was left empty, and not just left out. */
    public boolean sentAllFields(RefusedForm refusal) {
        return !others.contains(refusal.signal()) || submits.contains(refusal.signal());
    }

    boolean sends(String signal) {
        return submits.isEmpty() || submits.contains(signal) || others.contains(signal);
    }

    boolean isSubmittedTo(String signal) {
        return submits.contains(signal);
    }

    boolean isRowOf(RefusedForm refusal) {
        return row.entrySet().stream()
                .allMatch(key -> key.getValue().equals(String.valueOf(refusal.typed(key.getKey()))));
    }
}
