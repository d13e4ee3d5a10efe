package io.quarkiverse.cerebral;

import java.util.Map;
import java.util.Objects;

/**
 * Refuses one prop, as a broken constraint does. Throw it from a step for a rule that needs more than the props, such as
 * a title that is taken.
 *
 * <p>Unless a handler catches it, a form comes back with the message at {@code {cerebral:error('title')}}, and a JSON
 * client gets a 400 that lists it under {@code violations}. A handler's {@code error} prop also holds {@code field}.
 */
public class PropsError extends CerebralError {

    private static final long serialVersionUID = 1L;

    private final String field;

    /**
     * @param field the prop's path, such as {@code title} or {@code lines[0].price}; empty for the props as a whole
     * @param message is shown to the visitor
     */
    public PropsError(String field, String message) {
        super(Objects.requireNonNull(message, "message"), Map.of("field", Objects.requireNonNull(field, "field")));
        this.field = field;
    }

    /** The path of the prop that is refused. */
    public String field() {
        return field;
    }
}
