package io.quarkiverse.cerebral.runtime.dev.page;

import static io.quarkiverse.cerebral.Operators.effect;
import static io.quarkiverse.cerebral.Operators.sequence;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.CerebralError;
import io.quarkiverse.cerebral.ModuleDefinition;
import io.quarkiverse.cerebral.PropsError;
import io.quarkiverse.cerebral.runtime.dev.history.ExecutionHistoryListener;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.history.ScopeHistoryListener;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.engine.execution.Trigger;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import java.util.Collection;
import org.junit.jupiter.api.Test;

class PageListenerTest {

    @Test
    void theOverlayShowsAnErrorButNotARefusedForm() {
        assertThat(failuresAfter(new CerebralError("Sold out"))).hasSize(1);
        assertThat(failuresAfter(new PropsError("title", "is taken"))).isEmpty();
    }

    private static Collection<Long> failuresAfter(RuntimeException thrown) {
        History history = new History(new History.Limits(10, 10, 1 << 20));
        ScopeHistoryListener scopes = new ScopeHistoryListener(history);
        App app = Engine.builder()
                .root(ModuleDefinition.create().signal("saved", sequence(effect(context -> {
                    throw thrown;
                }))))
                .listener(new ExecutionHistoryListener(history, scopes))
                .listener(new PageListener(history, scopes))
                .failures((run, error, handled) -> {})
                .build()
                .newApp();
        app.prepare(app.signal("saved"), Dict.EMPTY, Trigger.CLIENT).start(ended -> {});
        return PageActivity.of(app).failures;
    }
}
