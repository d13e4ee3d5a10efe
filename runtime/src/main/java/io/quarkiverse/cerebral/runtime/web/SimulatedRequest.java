package io.quarkiverse.cerebral.runtime.web;

import io.netty.handler.codec.http.QueryStringDecoder;
import io.quarkiverse.cerebral.runtime.url.Url;
import io.vertx.core.MultiMap;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.impl.HttpServerRequestInternal;
import io.vertx.core.http.impl.HttpServerRequestWrapper;
import io.vertx.core.http.impl.HttpUtils;
import io.vertx.ext.web.RoutingContext;
import io.vertx.ext.web.impl.RoutingContextDecorator;
import io.vertx.ext.web.impl.RoutingContextInternal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Presents a request as if the same client had asked for another URL. Quarkus's HTTP security policies judge only
 * requests, so this is how they are asked about a URL that did not arrive as one.
 */
final class SimulatedRequest extends RoutingContextDecorator {

    private static final int MAX_PARAMS = 1024;

    private final Request request;

    /** @param url from the server's root on, so with the root path and without a proxy's prefix */
    SimulatedRequest(RoutingContext real, HttpMethod method, String url) {
        super(real.currentRoute(), (RoutingContextInternal) real);
        this.request = new Request(real.request(), method, Url.of(url));
    }

    @Override
    public HttpServerRequest request() {
        return request;
    }

    @Override
    public String normalizedPath() {
        return HttpUtils.normalizePath(request.path());
    }

    @Override
    public MultiMap queryParams() {
        return request.params();
    }

    @Override
    public List<String> queryParam(String name) {
        return request.params().getAll(name);
    }

    private static final class Request extends HttpServerRequestWrapper {
        private final HttpMethod method;
        private final Url url;

        Request(HttpServerRequest real, HttpMethod method, Url url) {
            super((HttpServerRequestInternal) real);
            this.method = method;
            this.url = new Url(url.path(), url.query(), null);
        }

        @Override
        public HttpMethod method() {
            return method;
        }

        @Override
        public String uri() {
            return url.toString();
        }

        @Override
        public String absoluteURI() {
            return CrossSiteCheck.originOf(this) + uri();
        }

        @Override
        public String path() {
            return url.path();
        }

        @Override
        public @Nullable String query() {
            return url.query();
        }

        @Override
        public MultiMap params() {
            return params(false);
        }

        @Override
        public MultiMap params(boolean semicolonIsNormalChar) {
            MultiMap params = MultiMap.caseInsensitiveMultiMap();
            new QueryStringDecoder(uri(), StandardCharsets.UTF_8, true, MAX_PARAMS, semicolonIsNormalChar)
                    .parameters()
                    .forEach(params::add);
            return params;
        }

        @Override
        public @Nullable String getParam(String name) {
            return params().get(name);
        }
    }
}
