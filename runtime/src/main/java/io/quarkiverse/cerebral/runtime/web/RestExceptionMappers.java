package io.quarkiverse.cerebral.runtime.web;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.quarkus.arc.Arc;
import io.quarkus.resteasy.reactive.server.runtime.ResteasyReactiveRecorder;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.impl.HttpServerRequestInternal;
import io.vertx.core.http.impl.HttpServerRequestWrapper;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextDecorator;
import io.vertx.ext.web.impl.RoutingContextInternal;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import java.util.Map;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.ResteasyReactiveClientProblem;
import org.jboss.resteasy.reactive.server.core.Deployment;
import org.jboss.resteasy.reactive.server.core.RuntimeExceptionMapper;
import org.jboss.resteasy.reactive.server.handlers.RestInitialHandler;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveExceptionMapper;
import org.jspecify.annotations.Nullable;

/** Gives an action's exception the meaning that it has in a REST resource: its own response, or that of its mapper. */
public final class RestExceptionMappers {

    private static final Logger LOG = Logger.getLogger("io.quarkiverse.cerebral");

    private RestExceptionMappers() {}

    /** A REST client's exception holds another server's answer, which must never pass for ours. */
    static boolean handle(Throwable failure) {
        return !(failure instanceof ResteasyReactiveClientProblem)
                && (failure instanceof WebApplicationException || mapperOf(failure) != null);
    }

    /** Whether a mapper names its class or one of the application's above it, and not just any exception. */
    static boolean hasOwnMapper(Throwable failure) {
        return RuntimeExceptionMapper.getMappers().keySet().stream()
                .anyMatch(type -> type.isInstance(failure) && !type.getName().startsWith("java."));
    }

    /** Has Quarkus REST answer the request, with its mappers, response filters and writers. */
    static void answer(RoutingContext http, Throwable failure) {
        new RestInitialHandler(ResteasyReactiveRecorder.getCurrentDeployment())
                .beginProcessing(new ReadRequest(http), failure);
    }

    /** Quarkus REST pauses each request that it takes, which HTTP/2 refuses once the body has been read. */
    private static final class ReadRequest extends RoutingContextDecorator {
        private final HttpServerRequest request;

        ReadRequest(RoutingContext real) {
            super(real.currentRoute(), (RoutingContextInternal) real);
            this.request = new HttpServerRequestWrapper((HttpServerRequestInternal) real.request()) {
                @Override
                public HttpServerRequest pause() {
                    return this;
                }

                @Override
                public HttpServerRequest resume() {
                    return isEnded() ? this : super.resume();
                }
            };
        }

        @Override
        public HttpServerRequest request() {
            return request;
        }
    }

    /**
     * The status and text of that answer, for an event of a live page, which has no request to answer. Null if there is
     * none, or the mapper cannot do without a request.
     */
    public static @Nullable Problem problemOf(Throwable failure) {
        if (!handle(failure)) {
            return null;
        }
        Response response = failure instanceof WebApplicationException own ? own.getResponse() : null;
        var mapper = response != null && response.hasEntity() ? null : mapperOf(failure);
        try {
            response = mapper == null ? response : map(mapper.getValue(), mapper.getKey());
        } catch (RuntimeException e) {
            LOG.debugf(e, "The mapper of %s cannot answer without a REST request", failure.getClass());
        }
        if (response == null) {
            return null;
        }
        int status = response.getStatus();
        return new Problem(
                status,
                response.getEntity() instanceof String text
                        ? text
                        : HttpResponseStatus.valueOf(status).reasonPhrase());
    }

    @SuppressWarnings({"unchecked", "rawtypes"})
    private static Response map(ExceptionMapper mapper, Throwable failure) {
        return mapper instanceof ResteasyReactiveExceptionMapper generated
                ? generated.toResponse(failure, null)
                : mapper.toResponse(failure);
    }

    /** The application's own. Quarkus's are about a resource's parameters and body, and would blame the client. */
    private static Map.@Nullable Entry<Throwable, ExceptionMapper<? extends Throwable>> mapperOf(Throwable failure) {
        Deployment rest = Arc.container() == null ? null : ResteasyReactiveRecorder.getCurrentDeployment();
        @SuppressWarnings("unchecked")
        Class<Throwable> type = (Class<Throwable>) failure.getClass();
        var found = rest == null ? null : rest.getExceptionMapper().getExceptionMapper(type, null, failure);
        return found == null || found.getValue().getClass().getName().startsWith("io.quarkus.") ? null : found;
    }
}
