package io.quarkiverse.cerebral.runtime.client;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import org.jboss.resteasy.reactive.client.api.ClientLogger;

/**
 * Stands before the REST client's logger, or the application's. Those ask for an answer's whole body, which Vert.x would
 * then gather beside ours, however large. Here they get the body that the provider has read, or a note in its place.
 */
record StreamingClientLogger(ClientLogger logger) implements ClientLogger {

    @Override
    public void setBodySize(int bodySize) {
        logger.setBodySize(bodySize);
    }

    @Override
    public void setMaskedHeaders(Set<String> maskedHeaders) {
        logger.setMaskedHeaders(maskedHeaders);
    }

    @Override
    public void logRequest(HttpClientRequest request, Buffer body, boolean omitBody) {
        logger.logRequest(request, body, omitBody);
    }

    @Override
    public void logResponse(HttpClientResponse response, boolean redirect) {
        Future<Buffer> body = RestClientFilters.currentAttempt()
                .body()
                .map(read -> read.file() == null ? Buffer.buffer(read.bytes()) : Buffer.buffer("(saved to a file)"))
                .otherwise(failure -> Buffer.buffer("(not read to its end)"));
        InvocationHandler withBody = (proxy, method, arguments) -> {
            if (method.getName().equals("body") && method.getParameterCount() == 0) {
                return body;
            }
            try {
                return method.isDefault()
                        ? InvocationHandler.invokeDefault(proxy, method, arguments)
                        : method.invoke(response, arguments);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
        };
        Class<?>[] types = {HttpClientResponse.class};
        logger.logResponse(
                (HttpClientResponse) Proxy.newProxyInstance(types[0].getClassLoader(), types, withBody), redirect);
    }
}
