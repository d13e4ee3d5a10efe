package io.quarkiverse.cerebral.runtime.dev.jsonrpc;

import static io.quarkiverse.cerebral.runtime.dev.jsonrpc.JsonRpcAnswers.answer;

import io.quarkiverse.cerebral.runtime.boot.Modules;
import io.quarkiverse.cerebral.runtime.dev.Debugger;
import io.quarkiverse.cerebral.runtime.dev.catalogue.DeclarationSources;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionArchive;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionFilter;
import io.quarkiverse.cerebral.runtime.dev.executions.ExecutionQueries;
import io.quarkiverse.cerebral.runtime.dev.executions.TestSourceWriter;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.SourceLocations;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkus.runtime.annotations.DevMCPEnableByDefault;
import io.quarkus.runtime.annotations.JsonRpcDescription;
import org.jspecify.annotations.Nullable;

/** Lists, describes, exports and imports recorded executions, and writes tests from them. */
public class ExecutionsJsonRpcService {

    private final History history;
    private final Engine engine;
    private final ExecutionQueries executions;
    private final ExecutionArchive archive;
    private final DeclarationSources sources;

    ExecutionsJsonRpcService(Debugger debugger, Engine engine, Modules modules, SourceLocations locations) {
        this.history = debugger.history();
        this.engine = engine;
        this.executions = new ExecutionQueries(history);
        this.archive = new ExecutionArchive(history, engine.converter());
        this.sources = new DeclarationSources(modules, locations);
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
                        .write(sources.packageOf(chosen.header.signal()));
            }
        });
    }
}
