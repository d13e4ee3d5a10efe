package io.quarkiverse.cerebral.runtime.dev.state;

import io.quarkiverse.cerebral.Operators;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.SecretMasker;
import io.quarkiverse.cerebral.runtime.dev.values.SecretPlaces;
import io.quarkiverse.cerebral.runtime.dev.values.TreeChildren;
import io.quarkiverse.cerebral.runtime.dev.values.ValuePreviews;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.scope.ScopeInstance;
import io.quarkiverse.cerebral.runtime.keyed.KeyedInstance;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModule;
import io.quarkiverse.cerebral.runtime.keyed.KeyedModules;
import io.quarkiverse.cerebral.runtime.keyed.Membership;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Finds the instances of keyed modules for the state page, and says who has joined each. Thread-safe. */
public final class InstanceQueries {

    private static final Duration PATIENCE = Duration.ofSeconds(5);
    private static final int MAX_MEMBERS = 100;

    private final History history;
    private final ScopeHistoryListener scopes;
    private final Engine engine;
    private final @Nullable KeyedModules keyed;

    public InstanceQueries(History history, ScopeHistoryListener scopes, Engine engine) {
        this.history = history;
        this.scopes = scopes;
        this.engine = engine;
        this.keyed = KeyedModules.of(engine);
    }

    /** Gives a log to each instance in use, and to the first of those that are only stored. */
    void discover(int limit) {
        if (keyed == null) {
            return;
        }
        List<KeyedInstance> open = keyed.open();
        List<Path> stored = new ArrayList<>();
        for (KeyedModule module : keyed.modules()) {
            keyed.store()
                    .keys(module, limit)
                    .toCompletableFuture()
                    .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                    // Those in use can be shown even while the store is away.
                    .exceptionally(away -> List.of())
                    .join()
                    .forEach(key -> stored.add(Path.of(module.name(), key)));
        }
        synchronized (history) {
            stored.forEach(place -> scopes.instanceLog(engine, place));
            open.forEach(instance -> scopes.openLog(instance.scope()));
        }
    }

    /** Whether a log is of a keyed module that the application no longer has. */
    boolean isOrphan(ScopeLog log) {
        return log.place != null && !engine.modules().isInKeyedModule(log.place);
    }

    /** Has this node hold the instance of a log for a moment, so that the log knows its state. Other logs need nothing. */
    @Nullable
    KeyedInstance load(ScopeLog log) {
        Path place = log.place;
        if (place == null || keyed == null) {
            return null;
        }
        CompletableFuture<@Nullable KeyedInstance> loaded = new CompletableFuture<>();
        Step look = Operators.effect(context -> loaded.complete(find(place)));
        engine.runApart(Specs.of(Operators.sequence(Operators.join(place.get(0), place.get(1)), look)), run -> {
            if (run.error() != null) {
                loaded.completeExceptionally(run.error());
            }
        });
        try {
            return loaded.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
        } catch (CompletionException e) {
            throw new DebuggerException(place + " cannot be loaded: " + e.getCause(), e);
        }
    }

    private @Nullable KeyedInstance find(Path place) {
        KeyedInstance found = Objects.requireNonNull(keyed).open().stream()
                .filter(instance -> Path.of(instance.module(), instance.key()).equals(place))
                .findFirst()
                .orElse(null);
        if (found != null) {
            synchronized (history) {
                scopes.openLog(found.scope());
            }
        }
        return found;
    }

    /** The requests and pages of this node that have joined, and as whom. The caller does not hold the history's lock. */
    List<JsonFields> members(@Nullable ScopeInstance scope, SecretPlaces places) {
        if (scope == null || !(scope.keyed() instanceof KeyedInstance instance)) {
            return List.of();
        }
        Path place = Path.of(instance.module(), instance.key());
        // Who somebody is has the type of an element of the presence list, with its secrets.
        SecretPlaces mask = TreeChildren.keys(place.find(scope.state())).stream()
                .map(place::child)
                .filter(instance::isPresence)
                .map(presence -> places.at(presence).child("0"))
                .findFirst()
                .orElse(SecretPlaces.NONE);
        return instance.members().stream()
                .limit(MAX_MEMBERS)
                .map(member -> describe(member, mask))
                .toList();
    }

    private JsonFields describe(Membership member, SecretPlaces mask) {
        JsonFields described = JsonFields.of(
                        "state", !member.isPage() ? "request" : member.isConnected() ? "connected" : "away")
                .ifPresent("who", member.who(), who -> ValuePreviews.brief(who, mask, SecretMasker.BY_PLACE));
        ScopeLog page = scopes.logOf(member.app().request());
        synchronized (history) {
            return page == null ? described : described.and("scope", page.id).and("page", page.label);
        }
    }
}
