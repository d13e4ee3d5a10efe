package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.PropsError;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudgetException;
import io.quarkiverse.cerebral.runtime.props.ConstraintPropsValidator;
import io.quarkiverse.cerebral.runtime.props.FieldError;
import io.quarkiverse.cerebral.runtime.props.InvalidPropsException;
import io.quarkus.runtime.LaunchMode;
import io.quarkus.security.AuthenticationException;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.UnauthorizedException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Maps a failure to the status and message that a client may see, over HTTP and on live pages. */
public final class ErrorMapping {

    private static final Logger LOG = Logger.getLogger("io.quarkiverse.cerebral");

    private ErrorMapping() {}

    /** One that is the server's fault is logged with an id, and outside dev mode the problem holds only that id. */
    public static Problem problemOf(Throwable failure) {
        return problemOf(failure, failure);
    }

    /** As {@link #problemOf(Throwable)}, for the failure of an execution, whose stack the engine has logged. */
    public static Problem problemOfExecution(Throwable failure) {
        return problemOf(failure, null);
    }

    private static Problem problemOf(Throwable failure, @Nullable Throwable stack) {
        Problem known = answerTo(failure);
        if (known != null) {
            return known;
        }
        String id = UUID.randomUUID().toString();
        LOG.errorf(stack, "Error id %s%s", id, stack == null ? ": " + failure : "");
        return new Problem(500, isRevealing() ? unwrapped(failure).toString() : "Error id " + id);
    }

    /** As {@link #expected}, or else what the exception itself or its mapper answers. */
    public static @Nullable Problem answerTo(Throwable failure) {
        Problem expected = expected(failure);
        return expected != null ? expected : RestExceptionMappers.problemOf(unwrapped(failure));
    }

    /** Null for a failure that is the server's fault. */
    public static @Nullable Problem expected(Throwable thrown) {
        Throwable failure = unwrapped(thrown);
        if (failure instanceof InvalidPropsException invalid) {
            return new Problem(invalid.status(), String.valueOf(invalid.getMessage()), invalid.fields());
        }
        List<FieldError> fields = refusedFields(failure);
        if (!fields.isEmpty()) {
            return new Problem(
                    400, String.valueOf(InvalidPropsException.of(fields).getMessage()), fields);
        }
        if (failure instanceof LimitException limit) {
            return new Problem(statusOf(limit.limit()), String.valueOf(limit.getMessage()));
        }
        // The HTTP provider's error names the service, which is not for the client to know.
        Throwable reason = failure instanceof HttpProviderError ? failure.getCause() : failure;
        if (reason instanceof MemoryBudgetException full) {
            return new Problem(503, String.valueOf(full.getMessage()));
        }
        if (failure instanceof UnavailableException) {
            return new Problem(503, "The state that this needs is unavailable. Try again soon.");
        }
        if (failure instanceof CancellationException) {
            return new Problem(409, "The signal was cancelled before its end.");
        }
        if (isRefusal(failure)) {
            return failure instanceof ForbiddenException
                    ? new Problem(403, "You may not do this.")
                    : new Problem(401, "Sign in first.");
        }
        return null;
    }

    /** The props that the binder or a step has refused with this failure, if any. */
    public static List<FieldError> refusedFields(Throwable thrown) {
        Throwable failure = unwrapped(thrown);
        if (failure instanceof InvalidPropsException invalid) {
            return invalid.fields();
        }
        if (failure instanceof PropsError error) {
            return List.of(new FieldError(error.field(), String.valueOf(error.getMessage())));
        }
        // By name, since the application may lack Jakarta Validation.
        for (Class<?> type = failure.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().equals("jakarta.validation.ConstraintViolationException")) {
                return ConstraintPropsValidator.errorsOf(failure);
            }
        }
        return List.of();
    }

    /** Whether Quarkus REST has an answer for it, and it is none of the failures that Cerebral answers itself. */
    public static boolean isAnsweredByRest(Throwable failure) {
        return expected(failure) == null && RestExceptionMappers.handle(unwrapped(failure));
    }

    /** Whether it is one of Quarkus Security's, which knows best how to answer it. */
    public static boolean isRefusal(Throwable failure) {
        return failure instanceof UnauthorizedException
                || failure instanceof ForbiddenException
                || failure instanceof AuthenticationException;
    }

    static boolean isRevealing() {
        return LaunchMode.current() == LaunchMode.DEVELOPMENT;
    }

    static Throwable unwrapped(Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause == null) {
            return failure;
        }
        // Qute wraps what a template's reads throw. By name, since the application may lack it.
        boolean unavailable = failure.getClass().getName().equals("io.quarkus.qute.TemplateException")
                && unwrapped(cause) instanceof UnavailableException;
        return unavailable || failure instanceof CompletionException ? unwrapped(cause) : failure;
    }

    private static int statusOf(LimitException.Limit limit) {
        return switch (limit) {
            case KEY_LENGTH, JOINS -> 400;
            case QUEUED_SIGNALS, INSTANCES, INSTANCE_MEMORY, OPEN_INSTANCES -> 503;
            case SIGNAL_DURATION -> 504;
            case SESSION_SIZE, INSTANCE_SIZE, PRESENCE_SIZE, BROADCAST_SIZE -> 413;
            default -> 500;
        };
    }
}
