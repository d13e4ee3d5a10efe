package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one step did. Guarded by the {@link History}. */
final class StepRecord {

    /** Of each kind of thing that a step can do in a loop. */
    static final int MAX_ENTRIES = 200;

    /** @param ref by which a page asks for the value's insides */
    record Value(int ref, @Nullable Object value, Mask mask) {}

    record Note(String label, Value value) {}

    static final class Mutation {
        final String kind;
        final Path path;
        final Value before;
        final Value after;

        /** What a write to a list put in, and what it took out. */
        @Nullable
        Value added;

        @Nullable
        Value removed;

        /** Its place among the mutations of all executions. */
        long order;

        boolean undone;

        Mutation(String kind, Path path, Value before, Value after) {
            this.kind = kind;
            this.path = path;
            this.before = before;
            this.after = after;
        }
    }

    static final class Failure {
        final String name;
        final String message;

        /** The name of its class, if a test can make one from a message. */
        @Nullable
        String constructor;

        @Nullable
        Value details;

        @Nullable
        String trace;

        @Nullable
        String handler;

        Failure(String name, String message) {
            this.name = name;
            this.message = message;
        }
    }

    static final class Call {
        final String provider;
        final String method;
        final Value arguments;

        /** Its place among the calls of all executions. */
        long order;

        boolean async;

        /** Whether the result is only a description, because it is no data. */
        boolean described;

        @Nullable
        Value result;

        @Nullable
        Failure error;

        @Nullable
        Long micros;

        Call(String provider, String method, Value arguments) {
            this.provider = provider;
            this.method = method;
            this.arguments = arguments;
        }
    }

    final String name;

    /** In microseconds from the start of the execution. */
    final long start;

    final Value props;
    final List<Mutation> mutations = new ArrayList<>(0);
    final List<Call> calls = new ArrayList<>(0);
    final List<Note> notes = new ArrayList<>(0);
    final List<Long> started = new ArrayList<>(0);
    Status status = Status.RUNNING;
    long micros;
    int omitted;

    @Nullable
    String path;

    @Nullable
    Value output;

    @Nullable
    Failure error;

    StepRecord(String name, long start, Value props) {
        this.name = name;
        this.start = start;
        this.props = props;
    }

    /** Whether one more entry fits the list. One that does not is counted. */
    boolean admits(List<?> entries) {
        boolean fits = entries.size() < MAX_ENTRIES;
        omitted += fits ? 0 : 1;
        return fits;
    }

    void end(Status how, long at) {
        if (status == Status.RUNNING) {
            status = how;
            micros = at - start;
        }
    }
}
