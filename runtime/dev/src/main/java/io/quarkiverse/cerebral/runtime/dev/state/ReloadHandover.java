package io.quarkiverse.cerebral.runtime.dev.state;

import io.quarkiverse.cerebral.Scope;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ModuleShape;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeLog;
import io.quarkiverse.cerebral.runtime.dev.history.StateReconciler;
import io.quarkiverse.cerebral.runtime.dev.values.SourceLiterals;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.scope.LimitException;
import io.quarkiverse.cerebral.runtime.engine.spi.UnavailableException;
import io.quarkiverse.cerebral.runtime.session.Session;
import io.quarkiverse.cerebral.runtime.session.SessionId;
import io.quarkiverse.cerebral.runtime.session.Sessions;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Carries session and application state, with their logs, from one version of the application to the next. */
public final class ReloadHandover {

    /** What the application left when it stopped. Sessions stand under their keys. */
    public record SavedState(
            Dict application, Map<String, SavedSession> sessions, InstanceHandover instances, ModuleShape shape) {}

    record SavedSession(Dict state, @Nullable ScopeLog log) {}

    private static final Logger LOG = Logger.getLogger(ReloadHandover.class);

    private final History history;
    private final ScopeHistoryListener listener;
    private final @Nullable SavedState saved;
    private final Set<String> dropped = new LinkedHashSet<>();

    /** Nothing is saved on the first start, or when state is not kept. */
    public ReloadHandover(History history, ScopeHistoryListener listener, @Nullable SavedState saved) {
        this.history = history;
        this.listener = listener;
        this.saved = saved;
    }

    public SavedState save(Engine engine, Sessions sessions) {
        Map<String, SavedSession> left = new LinkedHashMap<>();
        for (Session session : sessions.resident()) {
            left.put(session.id().key(), new SavedSession(session.scope().state(), listener.logOf(session.scope())));
        }
        return new SavedState(
                engine.application().state(),
                left,
                InstanceHandover.of(engine),
                listener.shapeOf(engine, engine.modules()));
    }

    public Dict applicationState(Engine engine, Dict initial) {
        return saved == null ? initial : merge(engine, Scope.APPLICATION, saved.application(), saved.shape());
    }

    /** Gives the visitors their sessions back, and tells what could not be kept. */
    public void finish(Engine engine, Sessions sessions) {
        if (saved != null) {
            dropped.addAll(saved.instances().giveTo(engine));
            saved.sessions().forEach((key, session) -> adopt(engine, sessions, key, session, saved.shape()));
        }
        if (dropped.isEmpty()) {
            return;
        }
        String text = "The live reload dropped state that no longer fits:";
        LOG.warnf(
                "%s%n  - %s", text, dropped.stream().map(SourceLiterals::remark).collect(Collectors.joining("\n  - ")));
        synchronized (history) {
            history.notice = new History.Notice(history.nextId(), text, List.copyOf(dropped));
            history.changed();
        }
    }

    private void adopt(Engine engine, Sessions sessions, String key, SavedSession session, ModuleShape shape) {
        Dict state = merge(engine, Scope.SESSION, session.state(), shape);
        try {
            listener.follow(sessions.adopt(SessionId.fromKey(key), state).scope(), session.log());
        } catch (UnavailableException | LimitException e) {
            dropped.add("Sessions: " + e.getMessage());
        }
    }

    private Dict merge(Engine engine, Scope scope, Dict state, ModuleShape shape) {
        StateReconciler reconciler = new StateReconciler(engine, engine.modules());
        Dict merged = reconciler.merge(scope, state, shape);
        reconciler.reasons().stream()
                .takeWhile(reason -> dropped.size() < StateReconciler.MAX_REASONS)
                .forEach(dropped::add);
        return merged;
    }
}
