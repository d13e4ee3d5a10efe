package io.quarkiverse.cerebral.conformance;

import io.quarkiverse.cerebral.CerebralError;

/** The error types that cases name. */
final class CaseErrors {

    static class AppError extends CerebralError {
        private static final long serialVersionUID = 1L;

        AppError(String message) {
            super(message);
        }
    }

    static class NotFoundError extends AppError {
        private static final long serialVersionUID = 1L;

        NotFoundError(String message) {
            super(message);
        }
    }

    static final class GoneError extends NotFoundError {
        private static final long serialVersionUID = 1L;

        GoneError(String message) {
            super(message);
        }
    }

    static final class TimeoutError extends CerebralError {
        private static final long serialVersionUID = 1L;

        TimeoutError(String message) {
            super(message);
        }
    }

    /** JavaScript's plain error, which handlers see under this name. */
    @SuppressWarnings("JavaLangClash")
    static final class Error extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Error(String message) {
            super(message);
        }
    }

    private CaseErrors() {}

    static Class<? extends Throwable> type(String name) {
        return name.equals("Error") ? Throwable.class : make(name, "").getClass();
    }

    static RuntimeException make(String name, String message) {
        return switch (name) {
            case "AppError" -> new AppError(message);
            case "NotFoundError" -> new NotFoundError(message);
            case "GoneError" -> new GoneError(message);
            case "TimeoutError" -> new TimeoutError(message);
            case "Error" -> new Error(message);
            default -> throw new UnsupportedOperationException("No error type \"" + name + "\".");
        };
    }

    static String name(Throwable error) {
        return error instanceof AppError || error instanceof TimeoutError
                ? error.getClass().getSimpleName()
                : "Error";
    }
}
