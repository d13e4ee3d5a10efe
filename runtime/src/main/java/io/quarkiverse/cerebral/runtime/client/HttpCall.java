package io.quarkiverse.cerebral.runtime.client;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.engine.execution.Run;
import io.quarkiverse.cerebral.runtime.engine.execution.StepContext;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudget;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudgetException;
import io.smallrye.mutiny.subscription.Cancellable;
import io.smallrye.mutiny.subscription.UniEmitter;
import io.vertx.core.Context;
import io.vertx.core.Future;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One call from start to end: its attempts, for redirects and retries, under one deadline.
 *
 * <p>It starts on the caller's thread, where the application's filters expect to run, and goes on on the event loop
 * of the caller's context. It can be stopped from any thread, and ends exactly once.
 */
final class HttpCall implements AbortableCall {

    /** Parsing more than this would hold up the event loop's other connections. */
    private static final int PARSE_IN_PLACE = 256 * 1024;

    /**
     * What the caller asked for.
     *
     * @param url as {@code abort} searches it: with the query, and without the base URL
     * @param target the type that {@code into} will read the answer as
     */
    record Prepared(
            String url,
            OutgoingRequest request,
            CallSettings settings,
            @Nullable IntConsumer onProgress,
            @Nullable Type target) {}

    private final Prepared plan;
    private final CallSettings settings;
    private final HttpScope scope;
    private final ProviderRestClient restClient;
    private final ObjectMapper mapper;
    private final MemoryBudget budget;
    private final Context context;
    private final UniEmitter<? super HttpResponse> emitter;
    private final ProgressReporter progress;
    private final long startedAt = System.nanoTime();
    private final AtomicBoolean ended = new AtomicBoolean();

    private volatile @Nullable HttpAttempt attempt;
    private volatile @Nullable Run execution;
    private volatile @Nullable Cancellable bond;
    private volatile MemoryBudget.Lease memory;
    private volatile long deadlineTimer = -1;
    private volatile long retryTimer = -1;
    private int redirects;
    private int retries;

    HttpCall(
            Prepared plan,
            HttpScope scope,
            ProviderRestClient restClient,
            ObjectMapper mapper,
            MemoryBudget budget,
            Context context,
            UniEmitter<? super HttpResponse> emitter) {
        this.plan = plan;
        this.settings = plan.settings();
        this.scope = scope;
        this.restClient = restClient;
        this.mapper = mapper;
        this.budget = budget;
        this.memory = budget.lease(context);
        this.context = context;
        this.emitter = emitter;
        this.progress = plan.onProgress() == null ? ProgressReporter.NONE : new ProgressReporter(this::progressed);
    }

    @Override
    public String url() {
        return plan.url();
    }

    /** Called on the subscriber's thread. If that runs an action, the call ends with its execution at the latest. */
    void start(@Nullable PendingCall reservation) {
        if (settings.timeoutMillis > 0) {
            deadlineTimer = context.owner().setTimer(settings.timeoutMillis, id -> timedOut());
        }
        emitter.onTermination(this::end);
        if (!scope.add(this)) {
            abort("was not sent, because the request, page or session that it belongs to has ended");
            return;
        }
        if (reservation != null) {
            reservation.redeem(this);
        }
        StepContext step = StepContext.current();
        if (step != null) {
            Run running = step.execution();
            execution = running;
            bond = running.onEnd(() -> abort("was aborted, because " + running.signal() + " ended"));
        }
        scope.answers().release(execution);
        if (ended.get()) {
            release();
        } else {
            send(plan.request());
        }
    }

    /** The caller hears of it later, so never inside the turn that aborts. */
    @Override
    public void abort(String reason) {
        if (end()) {
            HttpProviderError error = unanswered(HttpProviderError.Type.ABORT, reason + ".");
            context.runOnContext(ignored -> emitter.fail(error));
        }
    }

    private void timedOut() {
        fail(unanswered(
                HttpProviderError.Type.TIMEOUT,
                "took longer than " + settings.timeoutMillis + " ms. To allow that, raise the option timeout."));
    }

    private HttpProviderError unanswered(HttpProviderError.Type type, String what) {
        return new HttpProviderError(type, plan.request() + " " + what, HttpResponse.of(0, null));
    }

    private void progressed(int percent) {
        try {
            if (!ended.get()) {
                Objects.requireNonNull(plan.onProgress()).accept(percent);
            }
        } catch (RuntimeException e) {
            fail(e);
        }
    }

    private void send(OutgoingRequest request) {
        HttpAttempt next = new HttpAttempt(withCookies(request), settings, progress, memory, context);
        attempt = next;
        if (ended.get()) {
            return;
        }
        next.send(restClient).onComplete(result -> {
            try {
                if (result.succeeded()) {
                    answered(request, result.result());
                } else {
                    failed(request, result.cause());
                }
            } catch (RuntimeException e) {
                fail(e);
            }
        });
    }

    private OutgoingRequest withCookies(OutgoingRequest request) {
        String kept = settings.withCredentials ? scope.cookies().headerFor(request.uri(), Instant.now()) : "";
        if (kept.isEmpty()) {
            return request;
        }
        Map<String, String> headers = HeaderRules.copy(request.headers());
        headers.merge("Cookie", kept, (given, more) -> given + "; " + more);
        return new OutgoingRequest(request.method(), request.uri(), headers, request.payload(), request.foreign());
    }

    private void answered(OutgoingRequest request, RawResponse reply) {
        if (settings.withCredentials) {
            scope.cookies().store(request.uri(), reply.headers().getOrDefault("Set-Cookie", List.of()), Instant.now());
        }
        String location = Redirects.isRedirect(reply.status()) ? reply.header("Location") : null;
        if (reply.file() != null) {
            save(request, reply, reply.file());
        } else if (location != null && settings.maxRedirects > 0) {
            redirect(request, reply, location);
        } else if (!retry(request, reply)) {
            parse(request, reply);
        }
    }

    private void parse(OutgoingRequest request, RawResponse reply) {
        byte[] body = reply.body();
        ContentEncoding encoding = ContentEncoding.of(reply.headers().get(ContentEncoding.HEADER));
        if (body.length > 0 && !encoding.canUnpack()) {
            refuse(request, reply, encoding.unknown().reason(), null);
            return;
        }
        boolean inPlace = body.length <= PARSE_IN_PLACE;
        compute(inPlace, () -> ParsedResponse.footprint(reply, plan.target()))
                .compose(memory::claim)
                .compose(granted -> compute(
                        inPlace, () -> new ParsedResponse(request, reply, null, mapper).readAhead(plan.target())))
                .onComplete(
                        response -> deliver(request, response),
                        failure -> fail(failure instanceof MemoryBudgetException e ? noRoom(request, e) : failure));
    }

    private <T> Future<T> compute(boolean inPlace, Supplier<T> work) {
        return inPlace ? Future.succeededFuture(work.get()) : context.executeBlocking(work::get, false);
    }

    /** The status is that of this server, which the caller can treat as it would the service's. */
    private static HttpProviderError noRoom(OutgoingRequest request, MemoryBudgetException cause) {
        String message = request + " was answered, but the answer was not read. " + cause.getMessage();
        return new HttpProviderError(HttpProviderError.Type.HTTP, message, HttpResponse.of(503, ""), cause);
    }

    /** The room of the answer so far, which the call then no longer frees. */
    private MemoryBudget.Lease takeMemory() {
        MemoryBudget.Lease taken = memory;
        memory = budget.lease(context);
        return taken;
    }

    private void redirect(OutgoingRequest request, RawResponse reply, String location) {
        if (++redirects > settings.maxRedirects) {
            refuse(plan.request(), reply, "was redirected more than " + settings.maxRedirects + " times.", null);
            return;
        }
        OutgoingRequest next;
        try {
            next = Redirects.follow(request, reply.status(), location);
        } catch (IllegalArgumentException e) {
            refuse(request, reply, "answered with a redirect that is not followed. " + e.getMessage(), null);
            return;
        }
        takeMemory().close();
        send(next);
    }

    private boolean retry(OutgoingRequest request, @Nullable RawResponse reply) {
        // A POST that was redirected has become a GET, which is safe to repeat.
        long wait = settings.retry.waitAfter(request.method(), retries, reply);
        if (wait == RetryPolicy.NEVER || ended.get()) {
            return false;
        }
        long elapsed = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startedAt);
        if (settings.timeoutMillis > 0 && wait >= settings.timeoutMillis - elapsed) {
            return false;
        }
        retries++;
        takeMemory().close();
        retryTimer = context.owner().setTimer(Math.max(1, wait), id -> send(request));
        return true;
    }

    private void save(OutgoingRequest request, RawResponse reply, Path part) {
        context.executeBlocking(() -> new ParsedResponse(request, reply, moveIntoPlace(part, reply), mapper), false)
                .onComplete(response -> deliver(request, response), failure -> {
                    FileBodyReader.discard(part, context);
                    refuse(request, reply, "could not be saved to " + settings.saveTo + ": " + failure, failure);
                });
    }

    private FileValue moveIntoPlace(Path part, RawResponse reply) throws IOException {
        if (ended.get()) {
            throw new IOException("The call has ended");
        }
        return FileBodyReader.moveIntoPlace(part, Objects.requireNonNull(settings.saveTo), reply);
    }

    private void deliver(OutgoingRequest request, ParsedResponse response) {
        scope.answers().retain(execution, takeMemory());
        IOException malformed = response.malformed();
        if (!RawResponse.isSuccess(response.status())) {
            fail(new HttpProviderError(HttpProviderError.Type.HTTP, response + ".", response));
        } else if (malformed != null) {
            String message = request + " answered with broken JSON: " + ParsedResponse.reason(malformed) + ".";
            fail(new HttpProviderError(HttpProviderError.Type.HTTP, message, response, malformed));
        } else if (end()) {
            emitter.complete(response);
        }
    }

    private void failed(OutgoingRequest request, Throwable failure) {
        if (failure instanceof UnusableAnswerException unusable) {
            refuse(request, unusable.answer(), unusable.reason(), unusable.getCause());
        } else if (failure instanceof MemoryBudgetException full) {
            fail(noRoom(request, full));
        } else if (failure instanceof UncheckedIOException || !retry(request, null)) {
            String message = request + " failed: " + Objects.requireNonNullElse(failure.getMessage(), failure);
            fail(new HttpProviderError(HttpProviderError.Type.HTTP, message, HttpResponse.of(0, ""), failure));
        }
    }

    private void refuse(OutgoingRequest request, RawResponse reply, String what, @Nullable Throwable cause) {
        fail(new HttpProviderError(
                HttpProviderError.Type.HTTP,
                request + " " + what,
                new ParsedResponse(request, reply, null, mapper),
                cause));
    }

    private void fail(Throwable failure) {
        if (end()) {
            emitter.fail(failure);
        }
    }

    /** Frees all that the call holds. True for the one caller that ended it, which then decides the outcome. */
    private boolean end() {
        if (!ended.compareAndSet(false, true)) {
            return false;
        }
        release();
        HttpAttempt running = attempt;
        if (running != null && !running.isClosed()) {
            context.runOnContext(ignored -> running.close());
        }
        return true;
    }

    private void release() {
        scope.remove(this);
        memory.close();
        cancel(deadlineTimer);
        cancel(retryTimer);
        Cancellable toExecution = bond;
        if (toExecution != null) {
            toExecution.cancel();
        }
    }

    private void cancel(long timer) {
        if (timer >= 0) {
            context.owner().cancelTimer(timer);
        }
    }
}
