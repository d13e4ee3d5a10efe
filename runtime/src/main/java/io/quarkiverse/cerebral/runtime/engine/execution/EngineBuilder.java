package io.quarkiverse.cerebral.runtime.engine.execution;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.engine.flow.FlowCheck;
import io.quarkiverse.cerebral.runtime.engine.model.DefinitionException;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleChecks;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleCompiler;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.model.Provider;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.engine.scope.Limits;
import io.quarkiverse.cerebral.runtime.engine.spi.ContextCarrier;
import io.quarkiverse.cerebral.runtime.engine.spi.ProviderMocks;
import io.quarkiverse.cerebral.runtime.engine.spi.Scheduler;
import io.quarkiverse.cerebral.runtime.engine.spi.ScopeStorage;
import io.quarkiverse.cerebral.runtime.engine.spi.SystemScheduler;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.types.Converter;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The settings of an {@link Engine}. The defaults need no container. Do not change it after {@link #build()}. */
public final class EngineBuilder {

    /** Shared by the engines that have no mapper of their own, since making one takes long. */
    private static final Converter PLAIN = new Converter(
            () -> new ObjectMapper().findAndRegisterModules().disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS),
            ErrorHandling::describe);

    private ModuleDefinition root = ModuleDefinition.create();
    private @Nullable Engine original;
    private Converter converter = PLAIN;
    private final List<Function<ModuleNode, List<String>>> checks = new ArrayList<>();

    Limits limits = Limits.DEFAULT;
    Scheduler scheduler = new SystemScheduler();
    ContextCarrier carrier = ContextCarrier.NONE;
    FailureLog failures = FailureLog.SYSTEM;
    boolean throwToConsole;
    Strictness strictness = new Strictness(false);
    final List<ExecutionListener> listeners = new ArrayList<>();
    final List<Provider> providers = new ArrayList<>();
    final List<Consumer<Run>> startHooks = new ArrayList<>();
    final List<MountHook> mountHooks = new ArrayList<>();
    BiFunction<@Nullable String, Class<?>, @Nullable Object> beans = (name, type) -> null;
    BiFunction<Engine, Dict, Dict> applicationState = (engine, initial) -> initial;
    Supplier<App> callerApp = () -> {
        throw new MisuseException("There is no app here. Use this inside an action or provider.");
    };

    @Nullable
    ProviderMocks mocks;

    @Nullable
    StepInterceptor interceptor;

    @Nullable
    ScopeStorage applicationBacking;

    @Nullable
    BiFunction<SignalModel, Dict, Dict> binder;

    @Nullable
    Function<Engine, KeyedRuntime> keyed;

    EngineBuilder() {}

    public EngineBuilder root(ModuleDefinition definition) {
        root = definition;
        original = null;
        return this;
    }

    /** The root module, to add to. */
    public ModuleDefinition root() {
        return root;
    }

    /** The application's mapper, which is asked for only when a record or bean is first converted. */
    public EngineBuilder mapper(Supplier<ObjectMapper> mapper) {
        return converter(converterFor(mapper));
    }

    /** For those who need the engine's converter before there is an engine. */
    public static Converter converterFor(Supplier<ObjectMapper> mapper) {
        return new Converter(mapper, ErrorHandling::describe);
    }

    public EngineBuilder converter(Converter value) {
        converter = value;
        return this;
    }

    /** Makes what keeps the instances, if there are keyed modules. The engine is complete apart from that. */
    public EngineBuilder keyed(Function<Engine, KeyedRuntime> factory) {
        keyed = factory;
        return this;
    }

    public EngineBuilder limits(Limits value) {
        limits = value;
        return this;
    }

    public EngineBuilder scheduler(Scheduler value) {
        scheduler = value;
        return this;
    }

    public EngineBuilder carrier(ContextCarrier value) {
        carrier = value;
        return this;
    }

    public EngineBuilder failures(FailureLog value) {
        failures = value;
        return this;
    }

    public EngineBuilder strictness(Strictness value) {
        strictness = value;
        return this;
    }

    public EngineBuilder throwToConsole(boolean value) {
        throwToConsole = value;
        return this;
    }

    public EngineBuilder listener(ExecutionListener listener) {
        listeners.add(listener);
        return this;
    }

    /** Replaces a provider of the same name, and comes before those of modules. */
    public EngineBuilder provider(Provider provider) {
        providers.removeIf(other -> other.name().equals(provider.name()));
        providers.add(0, provider);
        return this;
    }

    /** Finds a bean by provider name, which may be null, and type; gives null if there is none. */
    public EngineBuilder beans(BiFunction<@Nullable String, Class<?>, @Nullable Object> lookup) {
        beans = lookup;
        return this;
    }

    public EngineBuilder interceptor(StepInterceptor value) {
        interceptor = value;
        return this;
    }

    public EngineBuilder mocks(ProviderMocks value) {
        mocks = value;
        return this;
    }

    /** Called in the first turn of each declared signal, before its first step. What it throws fails the signal. */
    public EngineBuilder onStart(Consumer<Run> hook) {
        startHooks.add(hook);
        return this;
    }

    public EngineBuilder onMount(MountHook hook) {
        mountHooks.add(hook);
        return this;
    }

    /** Converts and validates declared props, in place of the plain conversion. */
    public EngineBuilder binder(BiFunction<SignalModel, Dict, Dict> value) {
        binder = value;
        return this;
    }

    /** Gives the app of a caller that is not an action. */
    public EngineBuilder callerApp(Supplier<App> value) {
        callerApp = value;
        return this;
    }

    public EngineBuilder applicationBacking(ScopeStorage backing) {
        applicationBacking = backing;
        return this;
    }

    /** Gives the application scope another first state. The engine is complete, apart from that scope. */
    public EngineBuilder applicationState(BiFunction<Engine, Dict, Dict> seed) {
        applicationState = seed;
        return this;
    }

    /** Adds the mistakes that the function finds in the compiled modules to the one report. */
    public EngineBuilder check(Function<ModuleNode, List<String>> check) {
        checks.add(check);
        return this;
    }

    EngineBuilder fork(Engine engine) {
        EngineBuilder fork = new EngineBuilder();
        fork.root = root;
        fork.original = engine;
        fork.converter = converter;
        fork.limits = limits;
        fork.strictness = strictness;
        fork.scheduler = scheduler;
        fork.carrier = carrier;
        fork.failures = failures;
        fork.throwToConsole = throwToConsole;
        fork.providers.addAll(providers);
        fork.startHooks.addAll(startHooks);
        fork.mountHooks.addAll(mountHooks);
        fork.beans = beans;
        fork.binder = binder;
        fork.keyed = keyed;
        fork.callerApp = callerApp;
        return fork;
    }

    /**
     * Compiles and checks the modules.
     *
     * @throws DefinitionException with every mistake in the modules
     */
    public Engine build() {
        if (original != null) {
            return new Engine(this, original.modules, original.converter);
        }

        ModuleCompiler compiler = new ModuleCompiler(converter, strictness, Engine.cerebral(() -> callerApp.get()));
        ModuleNode modules = compiler.compile(Specs.of(root), Path.ROOT, Scope.REQUEST);
        compiler.mistakes().addAll(ModuleChecks.of(modules, modules));
        compiler.mistakes().addAll(FlowCheck.of(modules, modules, converter, strictness));
        if (strictness.isOn()) {
            ReactionReach.checkAtStartUp(modules, converter, compiler.mistakes());
        }
        checks.forEach(check -> compiler.mistakes().addAll(check.apply(modules)));
        if (!compiler.mistakes().isEmpty()) {
            throw new DefinitionException(compiler.mistakes());
        }
        return new Engine(this, modules, converter);
    }
}
