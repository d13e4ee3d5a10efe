package io.quarkiverse.cerebral.runtime.props;

import java.util.List;
import java.util.stream.Collectors;

/** Input that a client got wrong. The message is meant for that client; it may hold the client's own text. */
public final class InvalidPropsException extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final int status;
    private final transient List<FieldError> fields;

    private InvalidPropsException(int status, String message, List<FieldError> fields) {
        // A refusal must stay cheap in a flood, and its stack says nothing.
        super(message, null, false, false);
        this.status = status;
        this.fields = List.copyOf(fields);
    }

    /** Some fields do not fit their declaration. */
    public static InvalidPropsException of(List<FieldError> fields) {
        String message = fields.stream().map(FieldError::toString).collect(Collectors.joining("; "));
        return new InvalidPropsException(400, message, fields);
    }

    /** One field does not fit its declaration. */
    public static InvalidPropsException of(String field, String message) {
        return of(List.of(new FieldError(field, message)));
    }

    /** The input cannot be read at all. */
    public static InvalidPropsException malformed(String message) {
        return new InvalidPropsException(400, message, List.of());
    }

    /** The input is larger than a limit, which the message names. */
    public static InvalidPropsException tooLarge(String message) {
        return new InvalidPropsException(413, message, List.of());
    }

    /** The input has a media type or a charset that is not known. */
    public static InvalidPropsException unsupported(String message) {
        return new InvalidPropsException(415, message, List.of());
    }

    /** The HTTP status that answers it. */
    public int status() {
        return status;
    }

    /** The fields at fault; empty when the input as a whole is. */
    public List<FieldError> fields() {
        return fields;
    }
}
