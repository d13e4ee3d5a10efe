package io.quarkiverse.cerebral.runtime.view;

import io.quarkiverse.cerebral.runtime.engine.execution.App;
import io.quarkus.qute.TemplateInstance;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.RoutingContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Gives a view the language that its visitor asks for, as Quarkus REST does for a resource's template, so that message
 * bundles follow it. An app keeps the language of its first request.
 */
final class ViewLocale {

    private final @Nullable Locale locale;

    private ViewLocale(@Nullable Locale locale) {
        this.locale = locale;
    }

    /** Notes the request's language for the views of its app, and tells caches that the response depends on it. */
    static void choose(App app, RoutingContext http) {
        app.attached(ViewLocale.class, own -> new ViewLocale(preferredBy(http)));
        if (!http.response().headWritten()) {
            http.response().headers().add(HttpHeaders.VARY, "Accept-Language");
        }
    }

    private static @Nullable Locale preferredBy(RoutingContext http) {
        return http.acceptableLanguages().stream()
                .filter(language -> language.weight() > 0)
                .map(language -> Locale.forLanguageTag(language.value().strip()))
                .filter(locale -> !locale.getLanguage().isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** A locale that the application has set, as with an initializer that reads a cookie, stays. */
    static TemplateInstance apply(App app, TemplateInstance view) {
        ViewLocale chosen = app.attachment(ViewLocale.class);
        boolean open = view.getAttribute(TemplateInstance.LOCALE) == null;
        return chosen != null && chosen.locale != null && open ? view.setLocale(chosen.locale) : view;
    }
}
