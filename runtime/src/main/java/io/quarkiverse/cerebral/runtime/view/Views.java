package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkiverse.cerebral.runtime.engine.execution.ExecutionListener;
import io.quarkiverse.cerebral.runtime.engine.execution.RenderedView;
import io.quarkiverse.cerebral.runtime.routing.Navigator;
import io.quarkiverse.cerebral.runtime.web.ViewRenderer;
import io.quarkus.qute.Engine;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateException;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.qute.Variant;
import io.quarkus.qute.runtime.MessageBundleRecorder;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Finds and renders the templates that routes name. */
@Singleton
public class Views implements ViewRenderer {

    private final Engine qute;

    private final boolean translated;

    @Inject
    Views(Engine qute, Instance<MessageBundleRecorder.BundleContext> bundles) {
        this.qute = qute;
        this.translated = bundles.isResolvable();
    }

    /** For use without Quarkus. */
    public Views(Engine qute) {
        this.qute = qute;
        this.translated = false;
    }

    @Override
    public void prepare(App app, RoutingContext http) {
        if (translated) {
            ViewLocale.choose(app, http);
        }
    }

    /** A rendering of the template in the language of the app's visitor. */
    public static TemplateInstance instance(Template template, App app) {
        return ViewLocale.apply(app, template.instance());
    }

    /**
     * The template of a view.
     *
     * @throws TemplateException if there is none of that name
     */
    public Template template(String view) {
        Template template = qute.getTemplate(view);
        if (template == null) {
            throw new TemplateException(missing(view));
        }
        return template;
    }

    static String missing(String view) {
        return "There is no view \"" + view + "\". Add src/main/resources/templates/" + view
                + (view.contains(".") ? "." : ".html.");
    }

    /** The template, unless it renders something other than HTML. */
    public @Nullable Template html(String view) {
        return contentType(view).equals(Variant.TEXT_HTML) ? template(view) : null;
    }

    @Override
    public String contentType(String view) {
        return template(view).getVariant().map(Variant::getContentType).orElse(Variant.TEXT_HTML);
    }

    @Override
    public Uni<String> render(String view, App app) {
        ViewState state = new ViewState(app, Navigator.of(app));
        ExecutionListener listener = app.engine().listener();
        Uni<String> text = instance(template(view), app)
                .setAttribute(ViewState.ATTRIBUTE, listener == null ? state : state.track())
                .createUni();
        if (listener == null) {
            return text;
        }
        long began = System.nanoTime();
        return text.invoke(html -> listener.rendered(
                new RenderedView(app, view, "", 0, state.finish(), System.nanoTime() - began, html, true)));
    }
}
