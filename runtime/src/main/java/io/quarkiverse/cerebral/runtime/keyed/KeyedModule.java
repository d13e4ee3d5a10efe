package io.quarkiverse.cerebral.runtime.keyed;

import io.quarkiverse.cerebral.Outcome;
import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.model.ModuleNode;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.MisuseException;
import io.quarkiverse.cerebral.runtime.tree.Values;
import io.quarkiverse.cerebral.runtime.tree.Vec;
import io.quarkiverse.cerebral.runtime.tree.spec.ModuleSpec;
import io.quarkiverse.cerebral.runtime.tree.spec.StepSpec;
import io.quarkiverse.cerebral.runtime.types.DeclaredType;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One keyed module as this release declares it: how a prop becomes a key, what an instance starts as, and where presence goes. */
public final class KeyedModule {

    private final Engine engine;
    private final ModuleNode node;
    private final KeyedSettings settings;
    private final ModuleSpec.@Nullable KeyedState loader;
    private final Dict constantState;
    private final @Nullable PresenceComponent presence;
    private final boolean broadcasts;

    KeyedModule(Engine engine, ModuleNode node, KeyedSettings settings) {
        this.engine = engine;
        this.node = node;
        this.settings = settings;
        this.loader = node.spec().keyedState;
        this.constantState = node.initialState(Scope.APPLICATION);
        List<PresenceComponent> marked = PresenceComponent.in(node);
        this.presence = marked.isEmpty() ? null : marked.get(0);
        this.broadcasts = node.all().stream()
                .flatMap(KeyedChecks::plans)
                .flatMap(plan -> plan.nodes().stream())
                .anyMatch(step -> step.spec().keyed != null);
    }

    public String name() {
        return node.path().get(0);
    }

    /** The prop that names an instance. */
    public String keyProp() {
        return Objects.requireNonNull(node.spec().key);
    }

    public ModuleNode node() {
        return node;
    }

    /** How long an unused instance is kept; zero for ever. */
    public Duration idleTime() {
        return settings.idleTimes().getOrDefault(name(), Duration.ZERO);
    }

    /** The state of an instance that nobody wrote, if that is the same for every key. */
    public @Nullable Dict constantState() {
        return loader == null ? withoutPresence(constantState) : null;
    }

    /** The keys that every instance of this release has, as an object with those keys. */
    public Dict declaredKeys() {
        return loader == null
                ? withoutPresence(constantState)
                : constantState.over(recordKeys(engine.types().of(node.spec().stateType()), new HashSet<>()));
    }

    private static Dict recordKeys(DeclaredType type, Set<DeclaredType> above) {
        Dict keys = Dict.EMPTY;
        if (type.kind() == DeclaredType.Kind.RECORD && above.add(type)) {
            for (DeclaredType.Property property : type.properties().values()) {
                keys = keys.with(property.name(), recordKeys(property.type(), above));
            }
            above.remove(type);
        }
        return keys;
    }

    public boolean hasPresence() {
        return presence != null;
    }

    /** The key of the presence list, for the debugger's map. */
    public @Nullable String presenceKey() {
        return presence == null ? null : presence.name();
    }

    /** Whether any of its steps is a broadcast. */
    public boolean broadcasts() {
        return broadcasts;
    }

    @Nullable
    PresenceComponent presence() {
        return presence;
    }

    /** Presence is not stored. An empty list keeps its place among the keys. */
    Dict withoutPresence(Dict state) {
        return presence == null ? state : state.with(presence.name(), Vec.EMPTY);
    }

    /** The text of a key. Values that are equal as the declared type, such as {@code "07"} and {@code 7}, give one text. */
    String keyOf(@Nullable Object value) {
        String text = value instanceof Boolean ? null : Values.text(value);
        if (text == null) {
            throw new MisuseException("The key of " + name() + ", \"" + keyProp() + "\", is " + Values.describe(value)
                    + ", but must be a text, number, enum or UUID.");
        }
        if (text.length() > settings.keyLength()) {
            throw new LimitException(
                    LimitException.Limit.KEY_LENGTH,
                    "A key of " + name() + " cannot be longer than " + settings.keyLength() + " characters");
        }
        if (loader == null || loader.keyType() == String.class) {
            return text;
        }
        return Objects.requireNonNull(Values.text(engine.converter().freeze(typedKey(loader, text), "the key")));
    }

    private Object typedKey(ModuleSpec.KeyedState declared, String text) {
        Object key = KeyTypes.parse(text, declared.keyType(), engine.converter());
        if (key == null) {
            throw new MisuseException("The key of " + name() + " does not fit "
                    + declared.keyType().getSimpleName() + ".");
        }
        return key;
    }

    /** Calls the application's method on a worker thread, in an execution that belongs to no visitor. */
    CompletableFuture<Dict> initialState(String key) {
        ModuleSpec.KeyedState declared = loader;
        if (declared == null) {
            return CompletableFuture.completedFuture(withoutPresence(constantState));
        }
        String name = name() + ".initialState";
        Step.Action load = context -> {
            Object state = declared.function().apply(typedKey(declared, key));
            if (state == null) {
                throw new MisuseException("It returned null. Return a value, even an empty one.");
            }
            return Outcome.output("state", engine.converter().freezeObject(state, "the initial state", null));
        };
        CompletableFuture<Dict> loaded = new CompletableFuture<>();
        engine.runApart(new StepSpec(StepSpec.Kind.BLOCKING, name, load), run -> {
            if (run.error() == null && run.props().get("state") instanceof Dict state) {
                loaded.complete(withoutPresence(state.withAll(constantState)));
            } else {
                loaded.completeExceptionally(run.error());
            }
        });
        return loaded;
    }
}
