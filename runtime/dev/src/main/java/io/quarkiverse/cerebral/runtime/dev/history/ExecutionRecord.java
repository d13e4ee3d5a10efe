package io.quarkiverse.cerebral.runtime.dev.history;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Failure;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord.Value;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one execution did. It names others by id, so that it keeps none of them alive. Guarded by the {@link History}. */
public final class ExecutionRecord {

    /** What started it, and when. The {@code cause} says more about the trigger, such as the URL. */
    public record Header(
            String signal, String trigger, @Nullable String cause, String scope, long startedAt) {}

    /**
     * The state that it began with. The session's is missing until something has asked for the session.
     *
     * @param instances each instance of a keyed module as it was first met, by module and key
     * @param joined those that its page had joined already, in order
     */
    public record Start(ModuleShape shape, Map<Scope, Dict> state, Map<Path, Dict> instances, List<Path> joined) {}

    /**
     * One rendering of a view or region that it caused.
     *
     * @param line where the region begins; 0 for what stands outside every region
     * @param page the label of the page or request, which need not be the one that it ran for
     */
    public record Render(String template, int line, long micros, int bytes, boolean sent, long scope, String page) {}

    public static final long NONE = 0;

    private static final int MAX_PATHS = 1_000;

    public final long id;
    public final Header header;
    public final FlowChart chart;
    public final Map<String, StepRecord> steps = new LinkedHashMap<>();
    public final List<FlowChart.Branch> handlers = new ArrayList<>(0);

    /** The reactions that it set off. What a step started stands with that step. */
    public final List<Long> reactions = new ArrayList<>(0);

    public final List<Render> renders = new ArrayList<>(0);

    /** Those that were too many to keep. */
    public int omittedRenders;

    /** A cause that is no caller: the routed signal for a write of mapped state, or the sender for a broadcast. */
    public long partOf = NONE;

    /** The recorded execution that this one ran again. */
    public long replayOf = NONE;

    private final List<Value> values = new ArrayList<>();
    private final Set<Value> stateValues = Collections.newSetFromMap(new IdentityHashMap<>(0));
    private final Set<Path> touched = new HashSet<>();
    private final long beganNanos = System.nanoTime();
    private @Nullable SecretMasker secrets;
    private @Nullable SecretMasker secretsOfStart;

    public RecordedStatus status = RecordedStatus.RUNNING;
    public long parent = NONE;
    public long micros;
    public long weight;
    public boolean imported;

    /** Whether values were too large to keep. */
    public boolean incomplete;

    public @Nullable Start start;

    public @Nullable ScopeLog scope;

    public @Nullable Failure error;

    public ExecutionRecord(long id, Header header, FlowChart chart) {
        this.id = id;
        this.header = header;
        this.chart = chart;
    }

    /** The first value that is kept. */
    public Value props() {
        return values.get(0);
    }

    public Value keep(@Nullable Object value, SecretPlaces mask) {
        Value kept = new Value(values.size(), value, mask);
        values.add(kept);
        secrets = null;
        return kept;
    }

    /** For a part of the state, which may be far larger than the write that it belongs to. */
    Value keepState(@Nullable Object value, SecretPlaces mask) {
        Value kept = keep(value, mask);
        stateValues.add(kept);
        return kept;
    }

    public Value value(int ref) {
        if (ref < 0 || ref >= values.size()) {
            throw new DebuggerException("Execution " + id + " has no value " + ref + ".");
        }
        return values.get(ref);
    }

    public void touch(Path path) {
        touched.add(touched.size() < MAX_PATHS ? path : path.prefix(1));
    }

    /** Whether it wrote at, above or below the dotted path, whose last key may be unfinished. */
    public boolean touches(String dotted) {
        return touched.stream()
                .map(Path::toString)
                .anyMatch(written -> written.startsWith(dotted) || dotted.startsWith(written + "."));
    }

    /** How long it took, or has taken so far. */
    public long elapsed() {
        return status == RecordedStatus.RUNNING && !imported ? (System.nanoTime() - beganNanos) / 1_000 : micros;
    }

    void end(RecordedStatus how) {
        micros = elapsed();
        status = how;
        steps.values().forEach(step -> step.end(RecordedStatus.CANCELLED, micros));
    }

    /** The execution under which a story shows it. */
    public long storyParent() {
        return partOf != NONE ? partOf : parent;
    }

    /** The details of each step of its chart and its handlers, by the step's id. An import has none. */
    public Map<String, StepDetails> details() {
        Map<String, StepDetails> details = new LinkedHashMap<>();
        Stream.concat(Stream.of(chart), handlers.stream().map(FlowChart.Branch::chart))
                .flatMap(FlowChart::all)
                .filter(step -> step.details() != null)
                .forEach(step -> details.put(step.id(), step.details()));
        return details;
    }

    /** All that it started. */
    public List<Long> children() {
        return Stream.concat(steps.values().stream().flatMap(step -> step.started.stream()), reactions.stream())
                .toList();
    }

    public SecretMasker secrets() {
        if (secrets == null) {
            secrets = new SecretMasker();
            teach(secrets);
        }
        return secrets;
    }

    void teach(SecretMasker learner) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Value kept : values) {
            if (stateValues.contains(kept)) {
                learner.learnDeclared(kept.value(), kept.mask());
            } else {
                learner.learn(kept.value(), kept.mask(), seen);
            }
        }
        teachStart(learner);
    }

    private void teachStart(SecretMasker learner) {
        Start began = start;
        if (began != null) {
            Stream.concat(began.state().values().stream(), began.instances().values().stream())
                    .forEach(state -> learner.learnDeclared(state, began.shape().mask()));
        } else if (secretsOfStart != null) {
            learner.learnFrom(secretsOfStart);
        }
    }

    void sessionFound(Dict state) {
        if (start != null && start.state().putIfAbsent(Scope.SESSION, state) == null) {
            secrets = null;
        }
    }

    void instanceFound(Path place, Dict root) {
        if (start != null && start.instances().putIfAbsent(place, root) == null) {
            secrets = null;
        }
    }

    /** Lets go of the state that it began with, but not of what that says about secrets. */
    void forgetStart() {
        if (start != null) {
            SecretMasker learnt = new SecretMasker();
            teachStart(learnt);
            secretsOfStart = learnt;
            start = null;
        }
    }
}
