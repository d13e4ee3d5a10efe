package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.tree.Json;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The mocks of a test. Use it on the test's thread. Only a mocked value may be null.
 *
 * <p>A call is named {@code provider.method}, such as {@code http.get}; any other name is an
 * {@link IllegalArgumentException}. Mock a call several times to give one answer after another; the last one repeats. An
 * answer is converted to what the method returns, so a map can stand for a record, and a value for its {@code Uni}.
 *
 * @param <S> the subclass, for chaining
 */
public abstract sealed class TestSetup<S extends TestSetup<S>> permits CerebralTest, Fixture, Snapshot {

    /** Answers a mocked call. What it throws, the call throws. */
    @FunctionalInterface
    public interface Answer {
        @Nullable
        Object answer(List<@Nullable Object> arguments) throws Exception;
    }

    final Mocks mocks;

    TestSetup(Mocks mocks) {
        this.mocks = mocks;
    }

    /** JSON text as maps, lists and scalars, with exact numbers. Malformed text is a {@link java.io.UncheckedIOException}. */
    public static @Nullable Object json(String text) {
        return Json.parse(text);
    }

    /** Has the call return a value. */
    public final S mock(String call, @Nullable Object value) {
        return mockWith(call, arguments -> value);
    }

    /** Has the call return what the function makes of its arguments. */
    public final S mockWith(String call, Answer answer) {
        mocks.add(call, new Mocks.Mock(Objects.requireNonNull(answer, "answer"), false));
        return self();
    }

    /** Has a call that returns a {@code Uni} or {@code CompletionStage} succeed. Any other call fails. */
    public final S mockResolved(String call, @Nullable Object value) {
        mocks.add(call, new Mocks.Mock(arguments -> value, true));
        return self();
    }

    /** Has the call's {@code Uni} or {@code CompletionStage} fail. A call that returns neither throws the error. */
    public final S mockRejected(String call, Exception error) {
        Objects.requireNonNull(error, "error");
        return mockWith(call, arguments -> {
            throw error;
        });
    }

    /** Runs the given steps, which may be none, in place of a signal's own. An unknown signal fails the next run. */
    public final S mockSignal(String signal, Step... instead) {
        mocks.signal(signal, Operators.sequence(instead));
        return self();
    }

    /**
     * Offers a provider, in place of any other of that name.
     *
     * @throws IllegalStateException once the test has read, written or run anything
     */
    public final <T> S provider(String name, Class<T> type, T provider) {
        mocks.provider(name, type, Objects.requireNonNull(provider, "provider"));
        return self();
    }

    @SuppressWarnings("unchecked")
    private S self() {
        return (S) this;
    }
}
