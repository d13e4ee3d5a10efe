package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.Engine;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.scope.Apps;
import io.quarkiverse.cerebral.runtime.watch.StateLookup;
import io.quarkus.qute.EngineBuilder;
import io.quarkus.qute.TemplateInstance;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Singleton;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Lets every template of the application read the app of whoever renders it. */
@Singleton
class QuteSetup {

    void addNamespaces(@Observes EngineBuilder qute, Apps apps, Instance<Engine> engine) {
        qute.addValueResolver(new DeclaredStateResolver(
                type -> !StateLookup.modulesOf(engine.get().modules(), type).isEmpty()));
        TemplateNamespaces.addTo(qute).addTemplateInstanceInitializer(new TemplateInstance.Initializer() {
            @Override
            public void accept(TemplateInstance instance) {
                instance.setAttribute(ViewState.ATTRIBUTE, new CallersState(apps));
            }
        });
    }

    /** Made at the first read, so that a template that reads no state costs no app. */
    private static final class CallersState implements Supplier<ViewState> {
        private final Apps apps;
        private @Nullable ViewState state;

        CallersState(Apps apps) {
            this.apps = apps;
        }

        @Override
        public synchronized ViewState get() {
            if (state == null) {
                App app = apps.current();
                state = new ViewState(app, Navigator.of(app));
            }
            return state;
        }
    }
}
