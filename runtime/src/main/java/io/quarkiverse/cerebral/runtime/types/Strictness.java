package io.quarkiverse.cerebral.runtime.types;

import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Decides what becomes of a mistake that earlier releases let pass: an error with {@code quarkus.cerebral.strict}, and else a
 * warning, once for each place. Thread-safe.
 */
public final class Strictness {

    /** A place is like {@code cart.added, step 2, push(moduleState.lines)}, and never holds a visitor's text. */
    public record Warning(String place, String problem) {
        @Override
        public String toString() {
            return place + ": " + problem;
        }
    }

    private static final int MAX_WARNINGS = 1000;

    private final boolean on;
    private final Map<String, Warning> warnings = new LinkedHashMap<>();

    public Strictness(boolean on) {
        this.on = on;
    }

    public boolean isOn() {
        return on;
    }

    /**
     * For a mistake found at run time.
     *
     * @throws MisuseException if strict
     */
    public void report(String place, String problem) {
        if (on) {
            throw new MisuseException(problem).at(place);
        }
        log(new Warning(place, problem), " With quarkus.cerebral.strict=true this is an error.");
    }

    /** For a mistake found at start-up: if strict, it joins the report. */
    public void report(String place, String problem, Collection<String> mistakes) {
        if (on) {
            mistakes.add(place + ": " + problem);
        } else {
            report(place, problem);
        }
    }

    /** For what is never an error. */
    public void warn(String place, String problem) {
        log(new Warning(place, problem), "");
    }

    private void log(Warning warning, String hint) {
        synchronized (this) {
            if (warnings.size() >= MAX_WARNINGS || warnings.putIfAbsent(warning.place, warning) != null) {
                return;
            }
        }
        System.getLogger("io.quarkiverse.cerebral").log(System.Logger.Level.WARNING, () -> warning + hint);
    }

    /** In the order in which they were found. */
    public synchronized List<Warning> warnings() {
        return List.copyOf(warnings.values());
    }
}
