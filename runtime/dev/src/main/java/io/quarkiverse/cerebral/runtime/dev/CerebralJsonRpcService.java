package io.quarkiverse.cerebral.runtime.dev;

import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.StopCommands;
import io.quarkiverse.cerebral.runtime.dev.catalogue.ApplicationMap;
import io.quarkiverse.cerebral.runtime.dev.catalogue.ModuleCatalogue;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionArchive;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionFilter;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionQueries;
import io.quarkiverse.cerebral.runtime.dev.executions.TestSourceWriter;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.state.DebuggerCommands;
import io.quarkiverse.cerebral.runtime.dev.state.InstanceQueries;
import io.quarkiverse.cerebral.runtime.dev.state.StateQueries;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.web.PathPrefix;
import io.quarkus.runtime.annotations.DevMCPEnableByDefault;
import io.quarkus.runtime.annotations.JsonRpcDescription;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.Objects;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the Dev UI's pages call. The methods with a description are Dev MCP tools too.
 *
 * <p>Values travel as text, so that numbers stay exact. A request that cannot be met is answered with {@code problem}, and
 * not with an error, which the Dev UI would log.
 */
public class CerebralJsonRpcService {

    /** A page hears of changes no more often than this. */
    private static final Duration BEAT = Duration.ofMillis(150);

    private static final int BEATS_PER_QUESTION = 100;

    /** While there are breakpoints, each question also shows that the page is still open. */
    private static final int BEATS_PER_SIGN_OF_LIFE = 5;

    private final Debugger debugger;
    private final History history;
    private final Engine engine;
    private final ExecutionQueries executions;
    private final StateQueries states;
    private final DebuggerCommands commands;
    private final ModuleCatalogue catalogue;
    private final ExecutionArchive archive;
    private final String mount;

    CerebralJsonRpcService(
            Debugger debugger,
            Engine engine,
            Sessions sessions,
            Modules modules,
            SourceLocations declarations,
            PathPrefix mount) {
        this.debugger = debugger;
        this.history = debugger.history();
        this.engine = engine;
        this.executions = new ExecutionQueries(history);
        InstanceQueries instances = new InstanceQueries(history, debugger.scopes(), engine);
        this.states = new StateQueries(history, engine, instances);
        this.commands = new DebuggerCommands(history, engine, sessions, instances);
        this.catalogue = new ModuleCatalogue(engine, modules, declarations);
        this.archive = new ExecutionArchive(history, engine.converter());
        this.mount = mount.root();
    }

    static Object answer(Supplier<Object> work) {
        try {
            return work.get();
        } catch (DebuggerException e) {
            return JsonFields.of("problem", e.getMessage());
        }
    }

    static Object done(Runnable work) {
        return answer(() -> {
            work.run();
            return new JsonFields();
        });
    }

    /** Ends with the application, or the timer would keep its classes alive. */
    private Multi<Long> beats() {
        return Multi.createFrom()
                .ticks()
                .startingAfter(BEAT)
                .every(BEAT)
                .onOverflow()
                .drop()
                .select()
                .first(beat -> debugger.isRunning());
    }

    /** Answers once there is something newer than the version that the page has seen, or else after a while. */
    public Uni<Object> nextChange(long seen) {
        debugger.attend();
        StopCommands stops = debugger.stops(engine);
        int patience =
                debugger.breakpoints().isEmpty() && !stops.isAnyStopped() ? BEATS_PER_QUESTION : BEATS_PER_SIGN_OF_LIFE;
        Uni<?> wait = seen < 0
                ? Uni.createFrom().voidItem()
                : beats().select()
                        .where(beat -> history.version() != seen || beat >= patience)
                        .toUni();
        return wait.map(beat -> {
            // Read first, so that a change while the answer is made is asked for again.
            long version = history.version();
            JsonFields debugging = stops.describe();
            synchronized (history) {
                return JsonFields.of("version", version)
                        .and("debugging", debugging)
                        .and("warnings", engine.strictness().warnings().size())
                        .flag("restarting", !debugger.isRunning())
                        .ifPresent(
                                "notice",
                                history.notice,
                                notice -> JsonFields.of("text", notice.text()).and("dropped", notice.dropped()));
            }
        });
    }

    public Object dismissNotice() {
        synchronized (history) {
            history.notice = null;
            history.changed();
            return new JsonFields();
        }
    }

    public Multi<String> executionCount() {
        return counting(history.executions::size);
    }

    /** Of the scopes that live now. */
    public Multi<String> scopeCount() {
        return counting(
                () -> history.scopes.all().filter(log -> log.instance() != null).count());
    }

    private Multi<String> counting(LongSupplier count) {
        return beats().map(beat -> {
                    synchronized (history) {
                        return Long.toString(count.getAsLong());
                    }
                })
                .skip()
                .repetitions();
    }

    public String moduleCount() {
        return Integer.toString(catalogue.modules().size());
    }

    public Object executions(
            @Nullable String text,
            @Nullable String path,
            @Nullable Boolean failed,
            @Nullable Integer limit,
            @Nullable Long upTo) {
        return executions.list(ExecutionFilter.of(text, path, failed), limit, upTo);
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription("Lists the latest executions of Cerebral signals, the newest first, each with its id, trigger,"
            + " duration in microseconds and outcome")
    public Object listExecutions(
            @JsonRpcDescription("A text in the signal's name, its URL, a step or an error; empty for all") @Nullable
                    String text) {
        return executions.list(ExecutionFilter.of(text, null, null), null, null);
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Describes one execution of a Cerebral signal: its steps, the paths taken, mutations, provider calls and errors")
    public Object execution(@JsonRpcDescription("The id of the execution") long id) {
        return answer(() -> executions.describe(id));
    }

    public Object valueRows(long execution, int ref, String view) {
        return answer(() -> executions.rows(execution, ref, view));
    }

    public Object clearExecutions() {
        synchronized (history) {
            history.clearExecutions();
            return new JsonFields();
        }
    }

    /** One execution with all that it started, or else what the filter finds. */
    public Object exportExecutions(
            @Nullable Long id,
            @Nullable String text,
            @Nullable String path,
            @Nullable Boolean failed,
            @Nullable Long upTo) {
        return answer(() -> JsonFields.of(
                "text",
                archive.export(
                        id != null
                                ? executions.family(id)
                                : executions.matching(ExecutionFilter.of(text, path, failed), upTo))));
    }

    public Object importExecutions(long size, long offset, String part) {
        return answer(() -> JsonFields.of("imported", archive.receive(size, offset, part)));
    }

    public Object copyAsTest(long execution) {
        return answer(() -> {
            synchronized (history) {
                ExecutionRecord chosen = history.execution(execution);
                return new TestSourceWriter(history, executions.family(execution), engine)
                        .write(catalogue.packageOf(chosen.header.signal()));
            }
        });
    }

    public Object scopes(@Nullable Long including, @Nullable Integer limit) {
        return states.scopes(including, limit);
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Lists the scopes that hold Cerebral state, each with its id: the application, instances of keyed modules with who has joined, sessions, live pages and recent requests")
    public Object listScopes() {
        return states.scopes(null, null);
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription("Reads Cerebral state as JSON, with computed values. Server-only values are masked")
    public Object readState(
            @JsonRpcDescription("A dotted path, such as cart.lines; empty for the whole scope") @Nullable String path,
            @JsonRpcDescription("The id of a scope from listScopes; 0 for the application") @Nullable Long scope) {
        return answer(() -> states.read(orNull(scope), JsonInput.path(path == null ? "" : path)));
    }

    private static @Nullable Long orNull(@Nullable Long id) {
        return id == null || id == 0 ? null : id;
    }

    public Object stateRows(long scope, @Nullable Long at, String view) {
        return answer(() -> states.rows(scope, at, view));
    }

    public Object timeline(long scope, @Nullable Long at) {
        return answer(() -> states.timeline(scope, at));
    }

    public Object lastChange(long scope, @Nullable Long at, String path) {
        return answer(() -> states.lastChange(scope, at, JsonInput.path(path)));
    }

    public Object valueAsJson(long scope, String path) {
        return answer(() -> JsonFields.of("text", commands.json(scope, JsonInput.path(path))));
    }

    public Object editValue(long scope, String path, String json) {
        return done(() -> commands.edit(scope, JsonInput.path(path), json));
    }

    public Object restore(long scope, long at) {
        return answer(() -> JsonFields.of("dropped", commands.restore(scope, at)));
    }

    public Object reset(long scope) {
        return done(() -> commands.reset(scope));
    }

    public Object catalogue() {
        return catalogue.describe();
    }

    public Object watchers() {
        return catalogue.watchers(debugger.watchers());
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Lists the mistakes in Cerebral modules that quarkus.cerebral.strict=true would refuse, with their places")
    public Object listWarnings() {
        return catalogue.warnings();
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Maps a Cerebral application: which routes and controls start which signals, what state those write,"
                    + " and which computed values, reactions and views read it")
    public Object applicationMap(
            @JsonRpcDescription("A node such as cart.added or cart.lines, for all that it affects and that affects it;"
                            + " empty for the whole map")
                    @Nullable
                    String node) {
        ApplicationMap map = new ApplicationMap(engine, history.sources, debugger.watchers(), debugger.effects());
        return answer(() -> node == null || node.isBlank() ? map.describe() : map.around(node.strip()));
    }

    public Object matchUrl(String url) {
        return answer(() -> catalogue.match(url, mount));
    }

    @DevMCPEnableByDefault
    @JsonRpcDescription(
            "Runs a Cerebral signal, with its side effects, and answers with the id and outcome of the execution")
    public Object runSignal(
            @JsonRpcDescription("The signal's full name, such as cart.added") @Nullable String signal,
            @JsonRpcDescription("Its props, as the text of a JSON object") @Nullable String props,
            @JsonRpcDescription("The id of a session or live page from listScopes; 0 for a new visitor") @Nullable
                    Long scope) {
        return answer(() -> commands.run(
                Objects.requireNonNullElse(signal, ""),
                props == null || props.isBlank() ? "{}" : props,
                orNull(scope)));
    }
}
