package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.engine.model.SignalModel;
import io.quarkiverse.cerebral.runtime.tree.Path;
import io.quarkiverse.cerebral.runtime.web.PathPrefix;
import io.quarkus.qute.CompletedStage;
import io.quarkus.qute.EvalContext;
import io.quarkus.qute.TemplateException;
import io.quarkus.qute.ValueResolver;
import java.util.concurrent.CompletionStage;

/** The {@code link} and {@code action} namespaces. Qute hands over a signal's dotted name one part at a time. */
final class SignalResolver implements ValueResolver {

    /** The name so far, which is that of a module. */
    private record Prefix(boolean link, String name) {
        @Override
        public String toString() {
            throw new TemplateException(onlyModule(name));
        }
    }

    @Override
    public int getPriority() {
        return 20;
    }

    @Override
    public boolean appliesTo(EvalContext context) {
        return context.getBase() instanceof Prefix;
    }

    @Override
    public CompletionStage<Object> resolve(EvalContext context) {
        Prefix prefix = (Prefix) context.getBase();
        return step(prefix.link, prefix.name + "." + context.getName(), context);
    }

    static CompletionStage<Object> link(EvalContext context) {
        return step(true, context.getName(), context);
    }

    static CompletionStage<Object> action(EvalContext context) {
        return step(false, context.getName(), context);
    }

    static String onlyModule(String name) {
        return name + " is a module. Name one of its signals.";
    }

    static String notExposed(String signal) {
        return signal + " is not exposed. Declare it with @Signal(exposed = true).";
    }

    private static CompletionStage<Object> step(boolean link, String name, EvalContext context) {
        ViewState state = ViewState.of(context);
        if (state.app().findSignal(name) == null && state.app().modules().find(Path.parse(name)) != null) {
            return CompletedStage.of(new Prefix(link, name));
        }
        SignalModel signal = state.app().signal(name);
        if (link) {
            return TemplateArguments.of(context)
                    .thenApply(props -> state.link(name, TemplateArguments.asProps(props, "link:" + name)));
        }
        if (!signal.isExposed()) {
            throw new TemplateException(notExposed(name));
        }
        return CompletedStage.of(state.navigator().mount() + PathPrefix.pathOf(name));
    }
}
