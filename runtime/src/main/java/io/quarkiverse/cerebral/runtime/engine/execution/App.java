package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleChecks;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.scope.SessionSource;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkiverse.cerebral.runtime.watch.Source;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One request or live page: its own scope, and the way to its session and to the application scope. Thread-safe. */
public final class App extends CerebralFacade {

    final Engine engine;
    final ScopeInstance request;
    final ChangeLog written = new ChangeLog();
    private final AppSource source = new AppSource(this, null);
    private volatile SessionSource sessions;
    volatile ModuleNode modules;
    volatile int status;
    private volatile Executor waker = Runnable::run;
    private volatile boolean usedSession;
    private volatile @Nullable Attachments attachments;

    App(Engine engine, SessionSource sessions) {
        this.engine = engine;
        this.sessions = sessions;
        this.modules = engine.modules;
        this.request = new ScopeInstance(engine, Scope.REQUEST, engine.initialState(Scope.REQUEST), 0, null);
    }

    @Override
    App app() {
        return this;
    }

    public Engine engine() {
        return engine;
    }

    /** The root module. It is the engine's until a module is added or removed. */
    public ModuleNode modules() {
        return modules;
    }

    public ScopeInstance request() {
        return request;
    }

    public SessionSource sessions() {
        return sessions;
    }

    public void sessions(SessionSource replacement) {
        sessions = replacement;
    }

    public ScopeInstance scope(Scope scope) {
        if (scope != Scope.SESSION) {
            return scope == Scope.REQUEST ? request : engine.application();
        }
        if (!usedSession) {
            usedSession = true;
        }
        return sessions.session();
    }

    /** Whether session state was read or written, so that what this app shows may differ between visitors. */
    public boolean hasUsedSession() {
        return usedSession;
    }

    /** The stored state of a scope after its last whole turn. */
    public Dict root(Scope scope) {
        if (scope != Scope.REQUEST) {
            sessions.check(scope);
        }
        return scope(scope).state();
    }

    /** The app's one object of this class, made on first use. */
    public synchronized <T> T attached(Class<T> key, Function<App, T> initial) {
        T value = attachment(key);
        if (value == null) {
            value = initial.apply(this);
            attachments = new Attachments(key, value, attachments);
        }
        return value;
    }

    /** What {@link #attached} has made. It takes no lock. */
    public <T> @Nullable T attachment(Class<T> key) {
        return Attachments.find(attachments, key);
    }

    /** The HTTP status that a signal set; 0 if none did. */
    public int status() {
        return status;
    }

    /** Forgets the status, for a page's next navigation. */
    public void clearStatus() {
        status = 0;
    }

    public @Nullable SignalModel findSignal(String name) {
        ModuleNode root = modules;
        return root == engine.modules ? engine.signalsByName.get(name) : root.signal(name);
    }

    /**
     * The signal of this name.
     *
     * @throws IllegalStateException naming the nearest signal, if there is none of this name
     */
    public SignalModel signal(String name) {
        SignalModel signal = findSignal(name);
        if (signal == null) {
            throw new MisuseException(ModuleChecks.unknownSignal(modules, name));
        }
        return signal;
    }

    /** An execution that has not started. The props are taken as they are: see {@link Engine#bind}. */
    public Run prepare(SignalModel signal, Dict props, Trigger trigger) {
        return new Run(this, signal, props, trigger, caller(EngineThread.current(), this));
    }

    /** An execution, not started, of one effect on a scope. No handler sees its errors. */
    public Run prepare(String name, Scope scope, Step.Effect effect) {
        return prepare(
                SignalModel.of(SignalModel.Kind.WRITE, name, Path.ROOT, scope, effect), Dict.EMPTY, Trigger.CODE);
    }

    /** As {@link #prepare(String, Scope, Step.Effect)}, on the scope or instance that stores a path. */
    public Run prepareWrite(String name, Path target, Step.Effect effect) {
        Run run = prepare(name, modules.scopeOf(target), effect);
        run.attach(KeyedRuntime.WriteTarget.class, new KeyedRuntime.WriteTarget(target));
        return run;
    }

    /**
     * Runs an effect in a turn of the request scope: the caller's own if it is an action there, else a new one. It is done on
     * return, and throws what the effect threw, unless the caller is in another turn, or must not block and the scope is busy.
     */
    public void performNow(String name, Step.Effect effect) {
        perform(name, effect, false);
    }

    /** As {@link #performNow}, for bookkeeping that listeners need not hear of. It never waits. */
    void performSilently(String name, Step.Effect effect) {
        perform(name, effect, true);
    }

    private void perform(String name, Step.Effect effect, boolean silent) {
        EngineThread thread = EngineThread.current();
        StepContext step = StepContext.on(thread);
        if (step != null && step.held == request && step.isActive()) {
            try {
                effect.run(step);
            } catch (Exception e) {
                throw unchecked(e);
            }
            return;
        }
        Run run = prepare(name, Scope.REQUEST, effect);
        run.silent = silent;
        if (silent || thread.turn() != null) {
            run.start(thread, null);
        } else {
            await(run, thread);
        }
    }

    /** Starts an execution outside any turn, waits for it if this thread may, and throws what it failed with. */
    void await(Run run, EngineThread thread) {
        boolean mayBlock = engine.carrier().mayBlock();
        CountDownLatch done = new CountDownLatch(1);
        run.direct = true;
        run.attended = mayBlock;
        run.start(thread, ended -> done.countDown());
        if (mayBlock && !run.isDone()) {
            try {
                done.await();
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                run.attended = false;
                throw new IllegalStateException("Interrupted while " + run.signal() + " waited for its turn.", e);
            }
        }
        Throwable error = run.error();
        if (error instanceof Error fatal) {
            throw fatal;
        }
        if (error != null) {
            throw unchecked(error);
        }
    }

    private static RuntimeException unchecked(Throwable error) {
        return error instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(error);
    }

    /** State as injected code sees it, for this app. */
    public State state() {
        return new CurrentState(() -> this);
    }

    /** The latest whole turn of each scope, at each read. */
    public Source source() {
        return source;
    }

    /** One whole turn of each scope: the one that is latest when that scope is first read. */
    public Source snapshot() {
        return source.pinned();
    }

    /** Reads a {@link #snapshot()} for the root module, without props. */
    public Reader reader() {
        return new Reader(snapshot(), Scope.REQUEST, Path.ROOT, Dict.EMPTY);
    }

    /** Calls back, on any thread, after each whole turn that wrote something which the subscription watches. */
    public Subscription subscribe(Runnable onChange) {
        return new Subscription(this, onChange);
    }

    /** Says where a reaction of this app starts when a wider scope changes. By default that is where the writer ran. */
    public void wakeWith(Executor executor) {
        waker = executor;
    }

    /** Runs a task that another visitor's turn has caused as this app's own visitor. */
    public void wake(Runnable task) {
        waker.execute(task);
    }

    /** The paths written in the request scope, in order. Their values are in {@code request().state()}. */
    public Set<Path> writtenPaths() {
        Dict state = request.state();
        return written.paths(engine.initialState(Scope.REQUEST), state);
    }

    /** Stops keeping written paths, to save a long-lived app's memory. Changes are then found by comparing. */
    public void forgetWrittenPaths() {
        written.forget();
    }

    Map<String, @Nullable Object> changes(boolean removals) {
        Dict state = EngineThread.current().turn() == request ? request.draft().state() : request.state();
        return written.changes(engine.initialState(Scope.REQUEST), state, modules.schema(), removals);
    }

    /** Ends a request. An execution that was sent and is still waiting is cancelled, with a warning. */
    public void close() {
        request.close(
                "its request ended. Work that outlives a request belongs in a session or application module", true);
    }

    /** Ends a page, or a test, without a warning for what was still waiting. */
    public void close(String reason) {
        request.close(reason);
    }
}
