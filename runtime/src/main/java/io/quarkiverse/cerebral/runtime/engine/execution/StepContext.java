package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.ActionHook;
import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.runtime.engine.model.Plan;
import io.quarkiverse.cerebral.runtime.engine.model.PlanNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.KeyedStep;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.watch.ComputedCache;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.JoinedInstances;
import io.quarkiverse.cerebral.runtime.watch.Layout;
import io.quarkiverse.cerebral.runtime.watch.PinnedInstances;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import io.quarkiverse.cerebral.runtime.watch.Source;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.subscription.Cancellable;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of one action. */
public final class StepContext extends Reader implements ActionContext, Source, KeyedStep.Performer {

    /** What few steps need, kept apart so that the others stay small. */
    private static final class Extras {
        volatile @Nullable Attachments attachments;
        Map<String, Object> provided = Map.of();

        @Nullable
        Dict session;

        @Nullable
        Dict application;

        @Nullable
        JoinedInstances joined;
    }

    final Run run;
    final ScopeInstance held;
    final Branch branch;
    final PlanNode node;

    /** A signal that this step ran, whose error has been through handlers already. */
    @Nullable
    Run settled;

    /** Whether the write that it is making goes through an accessor tag. */
    boolean typedTarget;

    /** Set while the action runs in its turn. Another thread may read a stale value, but never itself. */
    private @Nullable Thread activeOn;

    private @Nullable StepContext outer;
    private @Nullable Extras extras;

    StepContext(Run run, ScopeInstance held, Branch branch, PlanNode node) {
        super(held.scope(), held.place(branch.plan.module()), branch.props);
        this.run = run;
        this.held = held;
        this.branch = branch;
        this.node = node;
    }

    /** The step whose code this thread is running: an action's call, or the subscription to its result. */
    public static @Nullable StepContext current() {
        return on(EngineThread.current());
    }

    static @Nullable StepContext on(EngineThread thread) {
        return (StepContext) thread.step();
    }

    /** Changes what {@link #current()} gives on this thread, for a step's callback, and returns what to put back. */
    public static @Nullable StepContext swap(@Nullable StepContext step) {
        EngineThread thread = EngineThread.current();
        StepContext before = StepContext.on(thread);
        thread.step(step);
        return before;
    }

    void open() {
        EngineThread thread = held.draft().thread();
        outer = StepContext.on(thread);
        thread.step(this);
        activeOn = Thread.currentThread();
    }

    void prepare() {
        ExecutionListener listener = run.listener();
        if (listener != null) {
            extras();
            listener.stepStarted(this);
        }
        if (run.tracking) {
            run.tracking = false;
            run.reads = track();
        }
        List<ActionHook> hooks = run.app.modules().allHooks();
        if (!hooks.isEmpty() && run.model.kind() != SignalModel.Kind.WRITE) {
            Map<String, Object> provided = new HashMap<>();
            extras().provided = provided;
            Dict previous = branch.previous;
            branch.previous = props;
            hooks.forEach(hook -> provided.putAll(hook.before(this, previous)));
        }
    }

    void shut() {
        activeOn = null;
        held.draft().thread().step(outer);
        outer = null;
        if (extras != null) {
            extras.session = null;
            extras.application = null;
            extras.joined = null;
        }
    }

    /** Whether the calling thread is inside this action, in its turn. */
    public boolean isActive() {
        return activeOn == Thread.currentThread();
    }

    boolean isActiveOn(Thread thread) {
        return activeOn == thread;
    }

    boolean isAsync() {
        return node.kind() == StepSpec.Kind.ASYNC;
    }

    @Nullable
    Runnable entering() {
        ExecutionListener listener = run.listener();
        return listener == null ? null : listener.entering(this);
    }

    private Extras extras() {
        if (extras == null) {
            extras = new Extras();
        }
        return extras;
    }

    public App app() {
        return run.app;
    }

    /** The instance of the signal's scope. */
    public ScopeInstance scopeInstance() {
        return held;
    }

    public PlanNode node() {
        return node;
    }

    /** Whether other branches of its execution may be under way. */
    public boolean isParallel() {
        return branch.join != null;
    }

    /** The signal's plan, or a module handler's. */
    public Plan plan() {
        return branch.plan;
    }

    public synchronized <T> void attach(Class<T> key, T value) {
        Extras known = extras();
        known.attachments = new Attachments(key, value, known.attachments);
    }

    public <T> @Nullable T attachment(Class<T> key) {
        return extras == null ? null : Attachments.find(extras.attachments, key);
    }

    /** Replaces the props of this branch, of which only the one at {@code key} differs. */
    public void setProps(Dict changed, String key) {
        props = changed;
        branch.props = changed;
        branch.wrote(key);
    }

    /** Writes a tree value, or removes one with {@code Values.ABSENT}, by path and not by tag. */
    public void write(Path path, @Nullable Object value) {
        typedTarget = false;
        new StepState(this).set("set", path, value);
    }

    /** Puts back an earlier state of the scope. Views follow, but no reaction fires. */
    public void restore(Dict state) {
        new StepState(this).restore(state);
    }

    /** Makes writes again whose reactions have fired elsewhere, so that none fires here. */
    public void replay(Map<Path, @Nullable Object> values) {
        values.forEach(this::write);
        Reactions.of(held).overlookNow(app());
    }

    @Override
    public Layout layout() {
        return run.app.modules();
    }

    @Override
    public Dict root(Scope of) {
        if (held.isRootOf(of)) {
            return isActive() ? held.draft().state() : held.state();
        }
        if (!isActive()) {
            return run.app.root(of);
        }
        // An action sees one turn of each wider scope, however often it reads.
        Extras known = extras();
        if (of == Scope.SESSION) {
            known.session = known.session != null ? known.session : run.app.root(of);
            return known.session;
        }
        known.application = known.application != null ? known.application : run.app.root(of);
        return known.application;
    }

    @Override
    public ComputedCache cache(Scope of) {
        return (held.isRootOf(of) ? held : run.app.scope(of)).cache();
    }

    @Override
    public JoinedInstances instances() {
        if (!isActive() || held.keyed() != null) {
            return ReachableInstances.of(run.app, held, isActive());
        }
        Extras known = extras();
        known.joined =
                known.joined != null ? known.joined : new PinnedInstances(ReachableInstances.of(run.app, null, false));
        return known.joined;
    }

    @Override
    public Uni<Void> perform(KeyedStep step) {
        KeyedRuntime keyed = run.app.engine.keyed;
        if (keyed == null) {
            throw new MisuseException("There are no keyed modules.");
        }
        return keyed.perform(this, step);
    }

    @Override
    public Converter converter() {
        return run.app.engine.converter;
    }

    @Override
    public void computed(ComputedValue value, Reads made) {
        run.app.engine.computed(value, made);
    }

    @Override
    public State state() {
        return new StepState(this);
    }

    @Override
    public Dict props() {
        return props;
    }

    @Override
    public <T> T props(Class<T> type) {
        return type.cast(Objects.requireNonNull(converter().thaw(props, type, "props")));
    }

    @Override
    public Cerebral cerebral() {
        return new CerebralFacade() {
            @Override
            App app() {
                return run.app;
            }

            @Override
            StepContext caller(EngineThread thread, App app) {
                return StepContext.this;
            }
        };
    }

    @Override
    public Run execution() {
        return run;
    }

    @Override
    public String step() {
        return node.name();
    }

    @Override
    public @Nullable Throwable error() {
        return run.failure == null ? null : run.failure.error;
    }

    @Override
    public Set<String> paths() {
        return node.pathNames();
    }

    @Override
    public List<String> path(Tag<?> tag) {
        return pathOf(Specs.of(tag)).segments();
    }

    @Override
    public <T> T provider(Class<T> type) {
        return ProviderLookup.find(this, provided(), null, type);
    }

    @Override
    public <T> T provider(String name, Class<T> type) {
        return ProviderLookup.find(this, provided(), name, type);
    }

    private Map<String, Object> provided() {
        return extras == null ? Map.of() : extras.provided;
    }

    @Override
    public <T> T local(Object key, Supplier<T> initial) {
        return held.local(key, initial);
    }

    @Override
    public Uni<Void> delay(Duration time) {
        return Uni.createFrom().emitter(emitter -> {
            Cancellable timer = run.app.engine.scheduler.schedule(time, () -> emitter.complete(null));
            emitter.onTermination(timer::cancel);
        });
    }

    @Override
    public void note(String label, @Nullable Object value) {
        ExecutionListener listener = run.listener();
        if (listener != null) {
            listener.noted(this, label, value);
        }
    }

    @Override
    public String toString() {
        return branch.plan.place(node);
    }
}
