package io.quarkiverse.cerebral.runtime.dev.replay;

import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.http.HttpProviderError;
import io.quarkiverse.cerebral.http.HttpResponse;
import io.quarkiverse.cerebral.runtime.dev.history.StepRecord;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes a recorded error again for a replay, of its own class where that can be done, so that the same handler takes it. */
final class RecordedErrors {

    private RecordedErrors() {}

    static Throwable rebuild(StepRecord.Failure failure, Engine engine) {
        Dict details = failure.details != null && failure.details.value() instanceof Dict found ? found : Dict.EMPTY;
        if (HttpProviderError.class.getName().equals(failure.className) && details.get("type") instanceof String type) {
            Object response =
                    engine.converter().thaw(details.get("response"), HttpResponse.class, "the recorded response");
            return new HttpProviderError(
                    HttpProviderError.Type.valueOf(type.toUpperCase(Locale.ROOT)), failure.message, (HttpResponse)
                            Objects.requireNonNull(response));
        }
        for (Class<?> type = load(failure.className); type != null; type = type.getSuperclass()) {
            for (List<Object> arguments : List.of(
                    List.<Object>of(failure.message, details), List.<Object>of(failure.message), List.<Object>of())) {
                if (make(type, arguments) instanceof Throwable error) {
                    return error;
                }
            }
        }
        return new CerebralError(failure.message, details);
    }

    /** Handlers must see a checked exception under its own type. */
    @SuppressWarnings("unchecked")
    static <E extends Throwable> RuntimeException unchecked(Throwable error) throws E {
        throw (E) error;
    }

    /** Null if the class has gone with a change of the code. */
    private static @Nullable Class<?> load(@Nullable String name) {
        try {
            return name == null
                    ? null
                    : Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            return null;
        }
    }

    private static @Nullable Object make(Class<?> type, List<Object> arguments) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(
                    Arrays.copyOf(new Class<?>[] {String.class, Map.class}, arguments.size()));
            return constructor.trySetAccessible() ? constructor.newInstance(arguments.toArray()) : null;
        } catch (ReflectiveOperationException e) {
            return null;
        }
    }
}
