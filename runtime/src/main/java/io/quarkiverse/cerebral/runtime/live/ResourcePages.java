package io.quarkiverse.cerebral.runtime.live;

import io.quarkiverse.cerebral.runtime.view.TemplateOutlines;
import io.quarkus.arc.Arc;
import io.quarkus.arc.ArcContainer;
import io.quarkus.qute.ForwardingTemplateInstance;
import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.qute.Variant;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import java.util.concurrent.CompletionStage;
import org.jboss.resteasy.reactive.server.core.ResteasyReactiveRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerResponseFilter;
import org.jboss.resteasy.reactive.server.spi.ServerRestHandler;
import org.jspecify.annotations.Nullable;

/**
 * Makes a live page of a template with a {@code {#connect}} that a REST resource returns. It only wraps the template, so
 * Quarkus still chooses the variant and the language, and asks for the rendering.
 */
public final class ResourcePages implements ServerRestHandler, ResteasyReactiveContainerResponseFilter {

    /** For a method that returns a template, now or later. */
    @Override
    public void handle(ResteasyReactiveRequestContext request) {
        RoutingContext http = request.unwrap(RoutingContext.class);
        Object result = request.getResult();
        if (result instanceof Uni<?> later) {
            request.setResult(later.map(item -> wrapped(item, http)));
        } else if (result instanceof CompletionStage<?> later) {
            request.setResult(later.thenApply(item -> wrapped(item, http)));
        } else if (result instanceof TemplateInstance) {
            request.setResult(wrapped(result, http));
        }
    }

    /** For a template inside a response. */
    @Override
    public void filter(ResteasyReactiveContainerRequestContext request, ContainerResponseContext response) {
        if (response.getEntity() instanceof TemplateInstance template) {
            var context = (ResteasyReactiveRequestContext) request.getServerRequestContext();
            response.setEntity(wrapped(template, context.unwrap(RoutingContext.class)));
        }
    }

    private static @Nullable Object wrapped(@Nullable Object result, RoutingContext http) {
        return result instanceof TemplateInstance template && isForDocument(http)
                ? new LiveInstance(template, http)
                : result;
    }

    /** What a script fetches, as htmx does, becomes part of another page, which must not get a second client. */
    private static boolean isForDocument(RoutingContext http) {
        HttpServerRequest request = http.request();
        return request.method().equals(HttpMethod.GET)
                && !"empty".equals(request.getHeader("Sec-Fetch-Dest"))
                && request.getHeader("HX-Request") == null
                && request.getHeader("X-Requested-With") == null;
    }

    private static final class LiveInstance extends ForwardingTemplateInstance {
        private final TemplateInstance template;
        private final RoutingContext http;

        LiveInstance(TemplateInstance template, RoutingContext http) {
            this.template = template;
            this.http = http;
        }

        @Override
        protected TemplateInstance delegate() {
            return template;
        }

        @Override
        public Uni<String> createUni() {
            ArcContainer beans = Arc.container();
            Template chosen = template.getTemplate();
            boolean live = chosen != null
                    && !chosen.isFragment()
                    && chosen.getVariant()
                            .map(Variant::getContentType)
                            .filter(Variant.TEXT_HTML::equals)
                            .isPresent()
                    && beans.instance(TemplateOutlines.class).get().hasRegions(chosen);
            return live ? beans.instance(LivePages.class).get().render(http, template) : template.createUni();
        }
    }
}
