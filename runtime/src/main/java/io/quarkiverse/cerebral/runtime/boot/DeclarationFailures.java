package io.quarkiverse.cerebral.runtime.boot;

import java.util.ArrayList;
import java.util.List;

/** Collects the failures of the methods that declare modules, for the one report of a start. */
public final class DeclarationFailures {

    private final List<String> lines = new ArrayList<>();
    private final List<Throwable> causes = new ArrayList<>();

    /** The place and the problem, as one line of a report. */
    public static String describe(DeclarationSite place, Throwable failure) {
        // A tag in a constant fails while its class is loaded.
        Throwable cause = failure instanceof ExceptionInInitializerError && failure.getCause() != null
                ? failure.getCause()
                : failure;
        return place + ": " + (cause instanceof IllegalArgumentException ? cause.getMessage() : cause);
    }

    void add(DeclarationSite place, Throwable cause) {
        lines.add(describe(place, cause));
        causes.add(cause);
    }

    List<String> lines() {
        return lines;
    }

    /** One failure for all the mistakes of a start, with the stack traces of these. */
    IllegalStateException report(List<String> mistakes) {
        var failure = new IllegalStateException(MistakeReport.of(mistakes));
        causes.forEach(failure::addSuppressed);
        return failure;
    }
}
