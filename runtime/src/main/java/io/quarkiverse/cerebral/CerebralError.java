package io.quarkiverse.cerebral;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A base for errors that carry details. Any exception can be caught by type; this one also tells its handler more.
 *
 * <p>The handler's {@code error} prop holds {@code name} (the simple name of the class), {@code message} and each detail,
 * never a stack trace. Details must be values that state could hold, and may be null.
 */
public class CerebralError extends RuntimeException {

    private static final long serialVersionUID = 1L;

    private final transient Map<String, @Nullable Object> details;

    public CerebralError(String message) {
        this(message, Map.of(), null);
    }

    public CerebralError(String message, Map<String, ?> details) {
        this(message, details, null);
    }

    public CerebralError(String message, Map<String, ?> details, @Nullable Throwable cause) {
        super(message, cause);
        this.details = Collections.unmodifiableMap(new LinkedHashMap<>(details));
    }

    /** The details. Unmodifiable, and empty after Java serialization. */
    public Map<String, @Nullable Object> details() {
        return details == null ? Map.of() : details;
    }
}
