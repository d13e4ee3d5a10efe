package io.quarkiverse.cerebral.runtime.dev.jsonrpc;

import io.quarkiverse.cerebral.runtime.dev.Debugger;
import io.quarkiverse.cerebral.runtime.dev.breakpoints.StopCommands;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import java.time.Duration;
import java.util.function.LongSupplier;

/** Tells the Dev UI's pages and its card when something has changed. */
public class ChangesJsonRpcService {

    /** A page hears of changes no more often than this. */
    private static final Duration BEAT = Duration.ofMillis(150);

    private static final int BEATS_PER_QUESTION = 100;

    /** While there are breakpoints, each question also shows that the page is still open. */
    private static final int BEATS_PER_SIGN_OF_LIFE = 5;

    private final Debugger debugger;
    private final History history;
    private final Engine engine;

    ChangesJsonRpcService(Debugger debugger, Engine engine) {
        this.debugger = debugger;
        this.history = debugger.history();
        this.engine = engine;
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
        debugger.markDevUiOpen();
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
}
