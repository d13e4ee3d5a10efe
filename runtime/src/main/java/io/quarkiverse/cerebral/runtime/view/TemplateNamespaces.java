package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.Execution;
import io.quarkiverse.cerebral.Sequence;
import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.forms.PageFeedback;
import io.quarkus.qute.CompletedStage;
import io.quarkus.qute.EngineBuilder;
import io.quarkus.qute.EvalContext;
import io.quarkus.qute.NamespaceResolver;
import io.quarkus.qute.RawString;
import io.quarkus.qute.TemplateException;
import io.smallrye.mutiny.Uni;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The namespaces that Cerebral adds to Qute. They need no CDI, only a {@link ViewState} among a rendering's attributes. */
public final class TemplateNamespaces {

    static final String STATE = "state";
    static final String LINK = "link";
    static final String ACTION = "action";
    static final String SCRIPT = "script";
    static final String CEREBRAL = "cerebral";

    private TemplateNamespaces() {}

    public static EngineBuilder addTo(EngineBuilder qute) {
        return qute.addParserHook(parser -> parser.addContentFilter(FormMarkers::addTo))
                .addSectionHelper(new PasswordGuard())
                .addValueResolver(new StateResolver())
                .addValueResolver(new SignalResolver())
                .addValueResolver(new RemainderResolver())
                .addNamespaceResolver(namespace(STATE, StateResolver::top))
                .addNamespaceResolver(namespace(LINK, SignalResolver::link))
                .addNamespaceResolver(namespace(ACTION, SignalResolver::action))
                .addNamespaceResolver(namespace(SCRIPT, TemplateNamespaces::script))
                .addNamespaceResolver(namespace(CEREBRAL, TemplateNamespaces::cerebral));
    }

    /** Why a name with so many arguments is not in the {@code script} or {@code cerebral} namespace, or null. */
    static @Nullable String mistake(String namespace, String name, int arguments) {
        if (namespace.equals(SCRIPT)) {
            return name.equals("state") && arguments <= 1 ? null : "Write script:state or script:state(nonce).";
        }
        boolean known = switch (name) {
            case "changes", "url", "path", "flash" -> arguments == 0;
            case "error" -> arguments <= 1;
            case "value" -> arguments == 1 || arguments == 2;
            case "chosen" -> arguments == 2 || arguments == 3;
            case "form" -> arguments <= 2;
            case "setState" -> arguments == 2;
            case "run" -> arguments > 0;
            default -> false;
        };
        return known
                ? null
                : "The namespace has changes, url, path, setState(path, value) and run(signal, props); and for forms flash,"
                        + " error(field), value(field, fallback), chosen(field, option, fallback) and form(field, value).";
    }

    private static NamespaceResolver namespace(String name, Function<EvalContext, CompletionStage<Object>> resolver) {
        return NamespaceResolver.builder(name)
                .resolveAsync(context -> {
                    try {
                        return resolver.apply(context);
                    } catch (RuntimeException e) {
                        return CompletedStage.failure(e);
                    }
                })
                .build();
    }

    private static ViewState checked(String namespace, EvalContext context) {
        String mistake =
                mistake(namespace, context.getName(), context.getParams().size());
        if (mistake != null) {
            throw new TemplateException(namespace + ":" + context.getName() + " is not known. " + mistake);
        }
        return ViewState.of(context);
    }

    private static CompletionStage<Object> script(EvalContext context) {
        App app = checked(SCRIPT, context).app();
        return TemplateArguments.of(context).thenApply(arguments -> {
            Object nonce = arguments.isEmpty() ? null : arguments.get(0);
            return new RawString(nonce == null ? app.getScript() : app.getScript(nonce.toString()));
        });
    }

    private static CompletionStage<Object> cerebral(EvalContext context) {
        ViewState state = checked(CEREBRAL, context);
        return switch (context.getName()) {
            case "changes" -> CompletedStage.of(state.app().getChanges());
            case "url" -> CompletedStage.of(state.address().getUrl());
            case "path" -> CompletedStage.of(state.address().getPath());
            case "flash" -> CompletedStage.of(PageFeedback.of(state.app()).flash());
            case "error", "value", "chosen", "form" -> FormExpressions.resolve(state, context);
            case "setState" ->
                TemplateArguments.of(context).thenApply(arguments -> {
                    state.app().setState(String.valueOf(arguments.get(0)), arguments.get(1));
                    state.catchUp();
                    return "";
                });
            default -> TemplateArguments.of(context).thenCompose(arguments -> run(state, arguments));
        };
    }

    /** Gives no props back, since they may hold server-only values. */
    private static CompletionStage<Object> run(ViewState state, List<@Nullable Object> arguments) {
        Object props = TemplateArguments.asProps(arguments.subList(1, arguments.size()), "cerebral:run");
        Uni<Execution> execution = arguments.get(0) instanceof Sequence sequence
                ? state.app().run(sequence, props)
                : state.app().run(String.valueOf(arguments.get(0)), props);
        return execution.invoke(state::catchUp).<Object>replaceWith("").subscribeAsCompletionStage();
    }
}
