package io.quarkiverse.cerebral.deployment.modules;

import static io.quarkiverse.cerebral.Operators.*;
import static io.quarkiverse.cerebral.Tags.*;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.ActionHook;
import io.quarkiverse.cerebral.CerebralModule;
import io.quarkiverse.cerebral.CerebralProvider;
import io.quarkiverse.cerebral.Migration;
import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.Signal;
import io.quarkiverse.cerebral.runtime.boot.EngineCustomizer;
import io.quarkiverse.cerebral.runtime.engine.execution.EngineBuilder;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.ProviderCall;
import io.quarkus.arc.profile.IfBuildProfile;
import io.smallrye.mutiny.Uni;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** The rarer ways to declare things. */
final class Extras {

    private Extras() {}

    @CerebralProvider("weather")
    interface Weather {
        Uni<String> tomorrow(String city);
    }

    @ApplicationScoped
    static class Almanac implements Weather {

        @Inject
        ActionContext action;

        @Override
        public Uni<String> tomorrow(String city) {
            return Uni.createFrom()
                    .item(city)
                    .onItem()
                    .delayIt()
                    .by(Duration.ofMillis(1))
                    .map(late -> "Rain in " + late + ", says " + action.step());
        }
    }

    @Singleton
    static class StepNames implements ActionHook {

        @Override
        public Map<String, ?> before(ActionContext context, Map<String, Object> previousProps) {
            return Map.of("stepName", new StringBuilder(context.step()));
        }
    }

    @Singleton
    static class Calls implements EngineCustomizer, ExecutionListener {

        final List<String> made = new CopyOnWriteArrayList<>();

        @Override
        public void customize(EngineBuilder builder) {
            builder.listener(this);
        }

        @Override
        public void providerReturned(ProviderCall call) {
            made.add(call.provider() + "." + call.method() + call.arguments() + " = " + call.result());
        }
    }

    abstract static class Resettable {

        @Signal
        Sequence wasReset() {
            return sequence(set(moduleState("reset"), true));
        }
    }

    @CerebralModule("trip")
    static class Trip extends Resettable {

        @Signal
        static Sequence planned() {
            return sequence(
                    async(
                            "ask",
                            context -> context.provider("weather", Weather.class)
                                    .tomorrow("Ghent")
                                    .map(text -> Outcome.output("weather", text))),
                    action(
                            "sign",
                            context -> Outcome.output(
                                    "signed",
                                    context.provider("stepName", StringBuilder.class)
                                            .toString())));
        }
    }

    @CerebralModule(value = "profile", scope = Scope.SESSION)
    static class Profile {

        // tag::migration[]
        @Migration(1)
        Map<String, Object> renamed(Map<String, Object> stored) {
            return Map.of("name", stored.get("nick"));
        }
        // end::migration[]
    }

    @IfBuildProfile("prod")
    @CerebralModule("trip")
    static class OtherTrip {}
}
