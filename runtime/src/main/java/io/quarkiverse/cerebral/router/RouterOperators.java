package io.quarkiverse.cerebral.router;

import static io.quarkiverse.cerebral.Operators.effect;

import io.quarkiverse.cerebral.ActionContext;
import io.quarkiverse.cerebral.Step;
import io.quarkiverse.cerebral.Tag;
import io.quarkiverse.cerebral.Tags;
import io.quarkiverse.cerebral.runtime.tree.spec.Specs;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;

/**
 * The {@link Router}'s navigation as steps, which fail as its methods do. Meant for a static import; the steps are
 * immutable, and no argument may be null. The sequence goes on after each of them.
 *
 * <p>A URL is a text or a tag. In {@code string("/users/{props.id}")} the piece is percent-encoded, so it stays one segment.
 */
public final class RouterOperators {

    private RouterOperators() {}

    /** As {@link Router#goTo}. */
    public static Step goTo(Object url) {
        return withUrl("goTo", url, Router::goTo);
    }

    /** As {@link Router#redirect}. */
    public static Step redirect(Object url) {
        return withUrl("redirect", url, Router::redirect);
    }

    /** As {@link Router#goToExternal}. */
    public static Step goToExternal(Object url) {
        return withUrl("goToExternal", url, Router::goToExternal);
    }

    /** As {@link Router#setUrl}. */
    public static Step setUrl(Object url) {
        return withUrl("setUrl", url, Router::setUrl);
    }

    /** As {@link Router#dispatchEvent}, with an empty detail. */
    public static Step dispatchEvent(String name) {
        return dispatchEvent(name, Map.of());
    }

    /** As {@link Router#dispatchEvent}. */
    public static Step dispatchEvent(String name, Object detail) {
        Step step =
                effect("dispatchEvent(" + name + ")", context -> router(context).dispatchEvent(name, detail));
        return Specs.outputting(step.reading(detail), Map.of());
    }

    /** As {@link Router#redirectToSignal(String)}. */
    public static Step redirectToSignal(String signal) {
        return redirectToSignal(signal, Map.of());
    }

    /** As {@link Router#redirectToSignal(String, Object)}. The props are a record, a tag, or a map that may hold tags. */
    public static Step redirectToSignal(String signal, Object props) {
        Tag<Object> given = Tags.value(Objects.requireNonNull(props, "props"));
        return withoutOutput(effect(
                        "redirectToSignal(" + signal + ")",
                        context -> router(context)
                                .redirectToSignal(signal, Objects.requireNonNullElse(context.get(given), Map.of())))
                .reading(props)
                .running(signal));
    }

    /** As {@link Router#reload}. */
    public static Step reload() {
        return withoutOutput(effect("reload()", context -> router(context).reload()));
    }

    /** As {@link Router#flash}. The message is a text or a tag; one that reads null shows nothing. */
    public static Step flash(Object message) {
        if (!(message instanceof String || message instanceof Tag)) {
            throw new IllegalArgumentException("flash(" + message + "): a message is a text or a tag.");
        }
        Tag<Object> text = Tags.value(message);
        return withoutOutput(effect(
                        "flash(" + message + ")",
                        context -> router(context).flash(Objects.toString(context.get(text), "")))
                .reading(message));
    }

    private static Step withUrl(String name, Object url, BiConsumer<Router, String> navigation) {
        if (!(url instanceof String || url instanceof Tag)) {
            throw new IllegalArgumentException(name + "(" + url + "): a URL is a text or a tag.");
        }
        return withoutOutput(
                effect(name + "(" + url + ")", context -> navigation.accept(router(context), context.url(url)))
                        .reading(url));
    }

    /** Tells the flow check that the step adds no props. */
    private static Step withoutOutput(Step step) {
        return Specs.outputting(step, Map.of());
    }

    private static Router router(ActionContext context) {
        return context.provider("router", Router.class);
    }
}
