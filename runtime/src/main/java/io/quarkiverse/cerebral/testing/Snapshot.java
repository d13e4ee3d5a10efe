package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs signals, and compares their steps, paths, mutations and provider calls with a stored file. Its tags read the state as
 * it is now. Use it on the test's thread. Only values and props may be or hold null.
 */
public final class Snapshot extends TestSetup<Snapshot> implements StateReader {

    private final CerebralTest test;
    private final StringBuilder text = new StringBuilder();

    private Snapshot(CerebralTest test) {
        super(test.mocks);
        this.test = test;
    }

    /** See {@link CerebralTest#of(ModuleDefinition)}. */
    public static Snapshot of(ModuleDefinition root) {
        return new Snapshot(CerebralTest.of(root));
    }

    /** See {@link CerebralTest#of(Object, Object...)}. */
    public static Snapshot of(Object module, Object... more) {
        return new Snapshot(CerebralTest.of(module, more));
    }

    /** See {@link CerebralTest#ofApplication()}. */
    public static Snapshot ofApplication() {
        return new Snapshot(CerebralTest.ofApplication());
    }

    /** Sets a dotted path, as {@link CerebralTest#setState} does. It is not recorded. */
    public Snapshot mutate(String path, @Nullable Object value) {
        test.setState(path, value);
        return this;
    }

    /** As {@link #mutate(String, Object)}, at a state tag. */
    public Snapshot mutate(Tag<?> target, @Nullable Object value) {
        test.setState(target, value);
        return this;
    }

    /** Makes any writes, in any scope. Reactions see them. Neither is recorded. */
    public Snapshot mutate(Consumer<State> writes) {
        writes.accept(test.state());
        return this;
    }

    /** As {@link #run(String, Object)}, without props. */
    public Snapshot run(String signal) {
        return run(signal, Map.of());
    }

    /**
     * Runs a signal to its end, and records it with the signals and reactions that it set off. An error that no handler takes
     * is recorded too, and not thrown.
     */
    public Snapshot run(String signal, Object props) {
        TestEngine shared = test.shared;
        int earlier = shared.recorder.runs().size();
        shared.tolerate(() -> {
            Run run = test.start(test.app().signal(signal), props);
            shared.await(signal, run::isDone);
        });
        List<Run> runs = shared.recorder.runs();
        runs.subList(earlier, runs.size())
                .forEach(run -> text.append(SnapshotText.of(run, shared.recorder.steps(run))));
        return this;
    }

    /**
     * Compares what was recorded with {@code src/test/snapshots/<name>.snap}. A missing file is written, unless the
     * environment variable {@code CI} is set. With {@code -Dcerebral.snapshots.update} the file is always written.
     *
     * @param name letters, digits, {@code -}, {@code _} and dots, with slashes between folders
     * @throws AssertionError with the lines that differ, or because the file is missing under CI
     */
    public Snapshot verify(String name) {
        if (text.isEmpty()) {
            throw new IllegalStateException("Nothing was recorded. Call run before verify.");
        }
        SnapshotFiles.configured().verify(name, toString());
        return this;
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag) {
        return test.get(tag);
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag, Object props) {
        return test.get(tag, props);
    }

    @Override
    public boolean has(Tag<?> tag) {
        return test.has(tag);
    }

    /** What was recorded, as the file holds it below its first line. */
    @Override
    public String toString() {
        return text.toString();
    }
}
