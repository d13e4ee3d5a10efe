package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.Cerebral;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.State;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.router.Router;
import io.quarkiverse.cerebral.runtime.client.HttpProvider;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.keyed.KeyedSettings;
import io.quarkiverse.cerebral.runtime.keyed.Memberships;
import io.quarkiverse.cerebral.runtime.routing.NavigatorForBroadcasts;
import io.quarkiverse.cerebral.runtime.routing.RouterOptions;
import io.quarkiverse.cerebral.runtime.routing.Routing;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.quarkiverse.cerebral.runtime.types.Strictness;
import io.quarkiverse.cerebral.runtime.watch.Reader;
import io.quarkus.arc.Arc;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One app for several runs, on state of its own in every scope, and in virtual time. Use it on the test's thread, where its
 * turns run too. Only values and props may be or hold null.
 *
 * <p>No failure goes unseen. {@link #run} throws an error that no handler took; if a reaction or another signal failed that
 * way, the call during which it did throws an {@link AssertionError}.
 */
public final class CerebralTest extends TestSetup<CerebralTest> implements StateReader, AutoCloseable {

    final TestEngine shared;
    private final TestVisitor visitor;
    private final List<CerebralTest> derived = new ArrayList<>();
    private final boolean first;
    private @Nullable App app;
    private @Nullable TestAddressBar bar;

    CerebralTest(EngineBuilder builder, Mocks mocks) {
        this(new TestEngine(builder, mocks), null, true);
    }

    private CerebralTest(TestEngine shared, @Nullable TestVisitor visitor, boolean first) {
        super(shared.mocks);
        this.shared = shared;
        this.visitor = visitor != null ? visitor : new TestVisitor(shared);
        this.first = first;
    }

    /** An app of this root module, without Quarkus. Its mistakes are reported at the first use. */
    public static CerebralTest of(ModuleDefinition root) {
        return new CerebralTest(builder(root), new Mocks());
    }

    /** An app of these instances of {@link CerebralModule} classes, without Quarkus: nothing is injected into them. */
    public static CerebralTest of(Object module, Object... more) {
        List<Object> modules = new ArrayList<>(List.of(more));
        modules.add(0, module);
        return of(ModuleInstances.define(modules));
    }

    /**
     * An app of the running application's modules and beans, in a {@code @QuarkusTest}.
     *
     * @throws IllegalStateException if no application runs
     */
    public static CerebralTest ofApplication() {
        if (Arc.container() == null) {
            throw new IllegalStateException("No application runs. Add @QuarkusTest to the test, or use of(modules).");
        }
        return new CerebralTest(Arc.container().select(Engine.class).get().fork(), new Mocks());
    }

    static EngineBuilder builder(ModuleDefinition root) {
        EngineBuilder builder = Engine.builder()
                .root(root)
                .strictness(new Strictness(TestConfig.isStrict()))
                .provider(HttpProvider.offline());
        Routing.install(builder, RouterOptions.DEFAULTS);
        return KeyedModules.install(builder, KeyedSettings.DEFAULTS);
    }

    App app() {
        if (app == null) {
            app = shared.engine().newApp(visitor);
            Routing routing = Routing.find(shared.engine());
            bar = routing == null ? null : new TestAddressBar(shared, routing, app).attach();
            Memberships joined = Memberships.of(app);
            if (joined != null && routing != null) {

                joined.openPage(new NavigatorForBroadcasts(routing.navigator(app)));
                joined.connected();
            }
        }
        return app;
    }

    private TestAddressBar bar() {
        Routing.of(app().engine());
        return Objects.requireNonNull(bar);
    }

    /** The same visitor's next request: a fresh request scope, with the same session, clock and mocks. */
    public CerebralTest newRequest() {
        return derive(visitor);
    }

    /** Another visitor, who shares only the application scope, the clock and the mocks. */
    public CerebralTest newVisitor() {
        return derive(null);
    }

    private CerebralTest derive(@Nullable TestVisitor same) {
        CerebralTest other = new CerebralTest(shared, same, false);
        derived.add(other);
        return other;
    }

    /** This app, as a bean would inject it. */
    public Cerebral cerebral() {
        return app();
    }

    /** This app's state, as a bean would inject it. Each write is a turn, and reactions see it. */
    public State state() {
        return app().state();
    }

    /** This app's router, as a bean would inject it. Its address bar is in memory, and moves as that of a live page. */
    public Router router() {
        return Routing.router(this::app);
    }

    /**
     * Goes to a URL as the browser shows it, and waits for its signal and for those of the routes that this leads on to.
     *
     * @throws IllegalArgumentException if no route matches, or the URL's values do not fit their declared types
     */
    public CerebralTest visit(String url) {
        mocks.checkSignals(app());
        bar().visit(url);
        return this;
    }

    /** Presses the back button, and waits as {@link #visit} does. */
    public CerebralTest back() {
        bar().travel(bar()::back);
        return this;
    }

    /** The browser's history, from {@code /} up to the current URL. After {@code goToExternal} it ends with that URL. */
    public List<String> history() {
        return bar().entries();
    }

    /** Sets a dotted path in any scope, as if it had always held this value: no reaction fires for it. */
    public CerebralTest setState(String path, @Nullable Object value) {
        return setState(Path.parse(path), value);
    }

    /** As {@link #setState(String, Object)}, at a state tag. */
    public CerebralTest setState(Tag<?> target, @Nullable Object value) {
        TagSpec tag = Specs.of(target);
        if (!tag.isState()) {
            throw new IllegalArgumentException(tag + " is not in the state. Give a state tag.");
        }
        Reader reader = app().reader();
        Path path = reader.pathOf(tag);
        if (!tag.isOwnState()) {
            return setState(path, value);
        }
        // Key by key, so that child modules stay.
        shared.engine()
                .converter()
                .freezeObject(value, tag, null)
                .forEach((key, part) -> setState(path.child(key), part));
        return this;
    }

    private CerebralTest setState(Path target, @Nullable Object value) {
        Object frozen = shared.engine().converter().freeze(value, target);
        finish(start(app().prepareWrite("setState(" + target + ")", target, context -> {
            StepContext step = (StepContext) context;
            step.write(target, frozen);
            step.restore(step.scopeInstance().draft().state());
        })));
        return this;
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag) {
        return state().get(tag);
    }

    @Override
    public <T extends @Nullable Object> T get(Tag<T> tag, Object props) {
        return state().get(tag, props);
    }

    @Override
    public boolean has(Tag<?> tag) {
        return state().has(tag);
    }

    /** The HTTP status that a signal of this request set; 0 if none did. */
    public int status() {
        return app().status();
    }

    /** As {@link #run(String, Object)}, without props. */
    public RunResult run(String signal) {
        return run(signal, Map.of());
    }

    /** Starts a signal, and waits for it as {@link #await} does. */
    public RunResult run(String signal, Object props) {
        return await(send(signal, props));
    }

    /** As {@link #run(String, Object)}, for a sequence that no module declares. */
    public RunResult run(Sequence sequence, Object props) {
        return run(Specs.of(sequence), props);
    }

    RunResult run(StepSpec steps, Object props) {
        return finish(start(SignalModel.unregistered(steps), props));
    }

    /** Starts a signal, and returns when it has ended or waits. No time passes. Its error is in the result. */
    public Execution send(String signal, Object props) {
        return start(app().signal(signal), props);
    }

    /** Lets virtual time pass, and fires the timers that are due. */
    public CerebralTest advance(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("Time cannot go back, but this is " + time + ".");
        }
        return shared.drive(() -> {
            shared.clock.advance(time);
            return this;
        });
    }

    /**
     * Lets time pass until the execution has ended: at once while signals only wait for timers, and as real time while one
     * waits for anything else. Throws the error that no handler took, a checked one as the cause of an
     * {@link IllegalStateException}.
     *
     * @throws AssertionError after 30 real seconds, or as many as the system property {@code cerebral.test.timeout} says
     */
    public RunResult await(Execution execution) {
        return finish((Run) execution);
    }

    Run start(SignalModel signal, Object props) {
        mocks.checkSignals(app());
        Engine engine = shared.engine();
        Dict given = engine.converter().freezeObject(props, "props", null);
        return start(app().prepare(signal, engine.bind(signal, given), Trigger.CODE));
    }

    private Run start(Run run) {
        run.attach(TestEngine.Own.class, new TestEngine.Own());
        return shared.drive(() -> {
            run.start(null);
            return run;
        });
    }

    private RunResult finish(Run run) {
        shared.await(run.signal(), run::isDone);
        if (run.status() != Run.Status.FAILED) {
            return new RunResult(run, shared.recorder.steps(run));
        }
        Throwable error = Objects.requireNonNull(run.error());
        if (error instanceof Error fatal) {
            throw fatal;
        }
        throw error instanceof RuntimeException unchecked
                ? unchecked
                : new IllegalStateException(run.failedAt() + " failed: " + error, error);
    }

    /** Cancels what still runs. A test that leaves nothing running need not call it. */
    @Override
    public void close() {
        derived.forEach(CerebralTest::close);
        if (app != null) {
            app.close("its test ended");
        }
        if (first) {
            shared.close();
        }
    }
}
