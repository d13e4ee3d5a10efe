package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one step did. Guarded by the {@link History}. */
public final class StepRecord {

    /** Of each kind of thing that a step can do in a loop. */
    public static final int MAX_ENTRIES = 200;

    /** A kept value. A page asks for its insides by {@code ref}. */
    public record Value(int ref, @Nullable Object value, SecretPlaces mask) {}

    public record Note(String label, Value value) {}

    public static final class Mutation {
        public final String kind;
        public final Path path;
        public final Value before;
        public final Value after;

        /** What a write to a list put in, and what it took out. */
        public @Nullable Value added;

        public @Nullable Value removed;

        /** Its place among the mutations of all executions. */
        public long order;

        public boolean undone;

        public Mutation(String kind, Path path, Value before, Value after) {
            this.kind = kind;
            this.path = path;
            this.before = before;
            this.after = after;
        }
    }

    public static final class Failure {
        public final String name;
        public final String message;

        /** The full name of its class; missing in an import. */
        public @Nullable String className;

        public @Nullable SourceLine source;

        /** The name of its class, if a test can make one from a message. */
        public @Nullable String constructor;

        public @Nullable Value details;

        public @Nullable String trace;

        public @Nullable String handler;

        public Failure(String name, String message) {
            this.name = name;
            this.message = message;
        }
    }

    public static final class Call {
        public final String provider;
        public final String method;
        public final Value arguments;

        /** Its place among the calls of all executions. */
        public long order;

        public boolean async;

        /** Whether the result is only a description, because it is no data. */
        public boolean described;

        public @Nullable Value result;

        public @Nullable Failure error;

        public @Nullable Long micros;

        public Call(String provider, String method, Value arguments) {
            this.provider = provider;
            this.method = method;
            this.arguments = arguments;
        }
    }

    public final String name;

    /** In microseconds from the start of the execution. */
    public final long start;

    public final Value props;
    public final List<Mutation> mutations = new ArrayList<>(0);
    public final List<Call> calls = new ArrayList<>(0);
    public final List<Note> notes = new ArrayList<>(0);
    public final List<Long> started = new ArrayList<>(0);
    public RecordedStatus status = RecordedStatus.RUNNING;
    public long micros;
    public int omitted;

    public @Nullable String path;

    public @Nullable Value output;

    public @Nullable Failure error;

    public StepRecord(String name, long start, Value props) {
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

    void end(RecordedStatus how, long at) {
        if (status == RecordedStatus.RUNNING) {
            status = how;
            micros = at - start;
        }
    }
}
