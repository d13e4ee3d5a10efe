package io.quarkiverse.cerebral.runtime.engine.execution;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Provider;
import io.quarkiverse.cerebral.runtime.engine.model.ReactionModel;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.EngineThread;
import io.quarkiverse.cerebral.runtime.engine.scope.KeyedScope;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeHost;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.engine.scope.SessionSource;
import io.quarkiverse.cerebral.runtime.engine.scope.TurnOwner;
import io.quarkiverse.cerebral.runtime.engine.spi.ProviderMocks;
import io.quarkiverse.cerebral.runtime.engine.spi.Scheduler;
import io.quarkiverse.cerebral.runtime.engine.spi.ScopeStorage;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.NameTable;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.DeclaredTypes;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import io.quarkiverse.cerebral.runtime.watch.ComputedValue;
import io.quarkiverse.cerebral.runtime.watch.Reads;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Compiled modules and the application scope, from which any number of {@link App}s are made. Thread-safe. */
public final class Engine extends ScopeHost {

    final ModuleNode modules;
    final Converter converter;

    final Scheduler scheduler;

    final FailureLog failures;
    final boolean throwToConsole;
    final @Nullable ExecutionListener listener;
    final @Nullable ProviderMocks mocks;
    final @Nullable StepInterceptor interceptor;
    final List<Provider> providers;
    final BiFunction<@Nullable String, Class<?>, @Nullable Object> beans;
    final List<Consumer<Run>> startHooks;
    final List<MountHook> mountHooks;
    final @Nullable KeyedRuntime keyed;

    private final EngineBuilder settings;
    private final Map<String, SignalModel> signals;
    final NameTable<SignalModel> signalsByName;
    private final Map<Scope, Dict> initial = new EnumMap<>(Scope.class);
    private final Map<Scope, List<ReactionModel>> reactions = new EnumMap<>(Scope.class);
    private final long initialSessionSize;
    private final ScopeInstance application;

    Engine(EngineBuilder settings, ModuleNode modules, Converter converter) {
        this(settings, modules, converter, settings.listeners.isEmpty() ? null : new Listeners(settings.listeners));
    }

    private Engine(
            EngineBuilder settings, ModuleNode modules, Converter converter, @Nullable ExecutionListener listener) {

        super(settings.limits, settings.carrier, listener);
        this.settings = settings;
        this.modules = modules;
        this.converter = converter;

        this.scheduler = settings.scheduler;

        this.failures = settings.failures;
        this.throwToConsole = settings.throwToConsole;
        this.listener = listener;
        this.mocks = settings.mocks;
        this.interceptor = settings.interceptor;
        this.providers = List.copyOf(settings.providers);
        this.beans = settings.beans;
        this.startHooks = List.copyOf(settings.startHooks);
        this.mountHooks = List.copyOf(settings.mountHooks);
        Map<String, SignalModel> byName = new LinkedHashMap<>();
        modules.all().forEach(module -> module.signals().values().forEach(signal -> byName.put(signal.name(), signal)));
        this.signals = Collections.unmodifiableMap(byName);
        this.signalsByName = new NameTable<>(byName);
        for (Scope scope : Scope.values()) {
            initial.put(scope, modules.initialState(scope));
            reactions.put(
                    scope,
                    modules.allReactions().stream()
                            .filter(reaction -> reaction.body().scope() == scope
                                    && !modules.isInKeyedModule(reaction.body().module()))
                            .toList());
        }
        this.initialSessionSize = Values.weight(initialState(Scope.SESSION));
        this.application = new ScopeInstance(
                this,
                Scope.APPLICATION,
                settings.applicationState.apply(this, initialState(Scope.APPLICATION)),
                0,
                settings.applicationBacking);
        this.keyed = modules.children().values().stream().anyMatch(ModuleNode::isKeyed)
                ? Objects.requireNonNull(settings.keyed, "Keyed modules were not installed")
                        .apply(this)
                : null;
    }

    @Override
    protected @Nullable Executor executorFor(TurnOwner owner) {
        return interceptor == null ? null : interceptor.executorFor((Run) owner);
    }

    /** The engine that made the scope. */
    public static Engine of(ScopeInstance scope) {
        return (Engine) scope.host();
    }

    public static EngineBuilder builder() {
        return new EngineBuilder();
    }

    /** The same modules and settings, without listeners or stored state: for a test on state of its own. */
    public EngineBuilder fork() {
        return settings.fork(this);
    }

    /** The root module. */
    public ModuleNode modules() {
        return modules;
    }

    /** By full name, in declared order. */
    public Map<String, SignalModel> signals() {
        return signals;
    }

    public Converter converter() {
        return converter;
    }

    public DeclaredTypes types() {
        return converter.types();
    }

    public Strictness strictness() {
        return settings.strictness;
    }

    public Scheduler scheduler() {
        return scheduler;
    }

    /** The providers that belong to no module. */
    public List<Provider> providers() {
        return providers;
    }

    /** For the events that happen above the engine; null when nobody listens. */
    public @Nullable ExecutionListener listener() {
        return listener;
    }

    /** Whether anybody listens to, or mocks, {@link ProviderCalls}. */
    public boolean observesProviders() {
        return listener != null || mocks != null;
    }

    public Dict initialState(Scope scope) {
        return Objects.requireNonNull(initial.get(scope));
    }

    @Override
    protected void firstTurn(ScopeInstance scope, TurnOwner owner) {
        KeyedScope instance = scope.keyed();
        List<ReactionModel> own = instance == null
                ? reactions.get(scope.scope())
                : Objects.requireNonNull(modules.children().get(instance.module()))
                        .allReactions();
        for (ReactionModel reaction : Objects.requireNonNull(own)) {
            Reactions.of(scope).add(reaction, ((Run) owner).app);
        }
    }

    public ScopeInstance application() {
        return application;
    }

    /** Null if there are no keyed modules. */
    public @Nullable KeyedRuntime keyed() {
        return keyed;
    }

    /** Runs steps in an app of their own, unheard by listeners, and hands over their failure in place of logging it. */
    public void runApart(StepSpec steps, Consumer<Run> done) {
        App app = newApp();
        Run run = new Run(
                app,
                SignalModel.of(SignalModel.Kind.WRITE, steps.name(), Path.ROOT, Scope.REQUEST, steps),
                Dict.EMPTY,
                Trigger.CODE,
                null);
        run.silent = true;
        run.attended = true;
        run.onEnd(() -> {
            app.close();
            done.accept(run);
        });
        run.start(null);
    }

    public App newApp(SessionSource sessions) {
        return new App(this, sessions);
    }

    /** An app with a session that nobody else has, and that ends with it. */
    public App newApp() {
        OwnSession session = new OwnSession();
        App app = new App(this, session);
        session.app = app;
        return app;
    }

    public ScopeInstance newSession() {
        return new ScopeInstance(this, Scope.SESSION, initialState(Scope.SESSION), initialSessionSize, null);
    }

    @SuppressWarnings("ReferenceEquality")
    public ScopeInstance newSession(Dict state, @Nullable ScopeStorage backing) {
        long size = state == initialState(Scope.SESSION) ? initialSessionSize : Values.weight(state);
        return new ScopeInstance(this, Scope.SESSION, state, size, backing);
    }

    /** As {@link #bind(SignalModel, Dict)}, for props that were just frozen from a Java value. */
    Dict bind(SignalModel signal, Dict props, Object value) {
        boolean asDeclared = value instanceof Record
                && value.getClass() == signal.props()
                && settings.binder == null
                && converter.standsFor(value, props);
        if (!asDeclared) {
            return bind(signal, props);
        }
        return keyed == null ? props : keyed.keepKey(signal, props, props);
    }

    /** Converts and validates the props of a signal that declares them. */
    public Dict bind(SignalModel signal, Dict props) {
        Class<?> declared = signal.props();
        if (declared == null) {
            return props;
        }
        Dict converted = settings.binder != null
                ? settings.binder.apply(signal, props)
                : converter.freezeObject(converter.thaw(props, declared, "props"), "props", null);
        return keyed == null ? converted : keyed.keepKey(signal, props, converted);
    }

    /** The caller's app, whichever that is at each call. */
    public Cerebral cerebral() {
        return cerebral(settings.callerApp);
    }

    /** The state of the caller's app, whichever that is at each call. */
    public State state() {
        return state(settings.callerApp);
    }

    /** Means the running action's app, and outside an action the supplied one. */
    public static Cerebral cerebral(Supplier<App> outside) {
        return new CerebralFacade() {
            @Override
            App app() {
                return currentApp(outside);
            }
        };
    }

    /** As {@link #cerebral(Supplier)}. */
    public static State state(Supplier<App> outside) {
        return new CurrentState(() -> currentApp(outside));
    }

    private static App currentApp(Supplier<App> outside) {
        StepContext step = StepContext.current();
        return step != null ? step.app() : outside.get();
    }

    void computed(ComputedValue value, Reads reads) {
        if (listener != null) {
            listener.computed(value, reads);
        }
    }

    /** Cancels what still runs on the application scope and on instances. */
    public void close() {
        if (keyed != null) {
            keyed.close();
        }
        application.close("the application stopped");
        EngineThread.forget();
    }

    private final class OwnSession implements SessionSource {
        private @Nullable App app;
        private @Nullable ScopeInstance session;

        @Override
        public synchronized ScopeInstance session() {
            if (session == null || (session.isClosed() && app != null && !app.request.isClosed())) {
                ScopeInstance made = newSession();
                session = made;
                Objects.requireNonNull(app).request.onClose(() -> made.close("its app ended"));
            }
            return session;
        }
    }
}
