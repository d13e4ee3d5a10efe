package io.quarkiverse.cerebral.testing;

import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.StateReader;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * State, props and providers for testing one action, computed value or sequence alone. Each run starts from them afresh, on
 * the calling thread, and waits and fails as {@link CerebralTest#await} does. No argument may be null.
 */
public final class Fixture extends TestSetup<Fixture> {

    private Object state = Map.of();
    private Object props = Map.of();

    private Fixture() {
        super(new Mocks());
    }

    /** A fixture without state, props or providers. */
    public static Fixture given() {
        return new Fixture();
    }

    /** The state, a record or map. Both {@code state} and {@code moduleState} tags read it. */
    public Fixture state(Object value) {
        state = Objects.requireNonNull(value, "state");
        return this;
    }

    /** The props, a record or map. */
    public Fixture props(Object value) {
        props = Objects.requireNonNull(value, "props");
        return this;
    }

    /** Runs one action or operator. If it has no paths it may take any: see {@link RunResult#path()}. */
    public RunResult runAction(Step action) {
        StepSpec alone = Specs.of(action).copy();
        alone.anyPath = alone.paths.isEmpty();
        try (CerebralTest test = test()) {
            return test.run(alone, props);
        }
    }

    /** Runs a sequence. */
    public RunResult runSequence(Sequence sequence) {
        try (CerebralTest test = test()) {
            return test.run(sequence, props);
        }
    }

    /** Calls the function of a computed value, and gives its result. */
    public <T extends @Nullable Object> T runCompute(Function<StateReader, T> computed) {
        try (CerebralTest test = test()) {
            return computed.apply(test.app()
                    .reader()
                    .withProps(test.shared.engine().converter().freezeObject(props, "props", null)));
        }
    }

    private CerebralTest test() {
        return new CerebralTest(CerebralTest.builder(ModuleDefinition.create().state(state)), mocks.copy());
    }
}
