package io.quarkiverse.cerebral;

import io.quarkiverse.cerebral.runtime.tree.spec.KeyedStep;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.TagSpec;
import io.smallrye.mutiny.Uni;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the steps {@code join}, {@code leave} and {@code broadcast} for {@link Operators}. */
final class KeyedOperators {

    private KeyedOperators() {}

    static Step step(KeyedStep.Kind kind, String target, @Nullable Object keys, @Nullable Object who) {
        KeyedStep asked = new KeyedStep(kind, Objects.requireNonNull(target), spec(keys), spec(who));
        String name = kind.name().toLowerCase(Locale.ROOT) + "(" + target + ")";
        Step step = kind == KeyedStep.Kind.JOIN
                ? Operators.async(name, context -> perform(context, asked).replaceWith(Outcome.none()))
                : Operators.effect(name, context -> perform(context, asked));
        Specs.of(step).keyed = asked;
        return Specs.outputting(step, Map.of()).reading(keys, who);
    }

    private static @Nullable TagSpec spec(@Nullable Object value) {
        return value == null ? null : Specs.of(Tags.value(value));
    }

    private static Uni<?> perform(ActionContext context, KeyedStep asked) {
        return (Uni<?>) ((KeyedStep.Performer) context).perform(asked);
    }
}
