package io.quarkiverse.cerebral.runtime.client;

import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.net.HostAndPort;
import jakarta.ws.rs.client.ClientRequestContext;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import java.lang.annotation.Annotation;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts an {@link OutgoingRequest} into an invocation of the REST client: before the application's filters, and after. */
final class RequestWriter {

    private static final Annotation[] NO_ANNOTATIONS = {};

    private final OutgoingRequest request;
    private final CallSettings settings;
    private final URI address;
    private final @Nullable UploadStream upload;
    private volatile @Nullable MultivaluedMap<String, Object> headers;
    private volatile @Nullable MediaType type;

    /** @param address the request's URI, or that with an IP address in place of a host that the REST client cannot take */
    RequestWriter(OutgoingRequest request, CallSettings settings, URI address, @Nullable UploadStream upload) {
        this.request = request;
        this.settings = settings;
        this.address = address;
        this.upload = upload;
    }

    /** Before any filter of the application. */
    void describe(ClientRequestContext invocation) {
        invocation.setMethod(request.method());
        invocation.setUri(address);
        MultivaluedMap<String, Object> sent = invocation.getHeaders();
        headers = sent;
        sent.remove("Accept");
        // A download is not packed unless the caller asks, so that its length, and with it progress, is known.
        if (settings.saveTo == null) {
            sent.putSingle("Accept-Encoding", "gzip");
        }
        request.headers().forEach(sent::putSingle);
        if (request.payload() instanceof OutgoingBody.Bytes bytes) {
            setEntity(invocation, bytes.content());
        } else if (request.payload() instanceof OutgoingBody.Streamed streamed) {
            sent.putSingle("Content-Length", Long.toString(streamed.length()));
            setEntity(invocation, Objects.requireNonNull(upload).chunks());
        }
    }

    private void setEntity(ClientRequestContext invocation, Object entity) {
        try {
            type = MediaType.valueOf(request.headers().getOrDefault(HeaderRules.CONTENT_TYPE, MultipartBody.BINARY));
        } catch (IllegalArgumentException malformed) {
            type = MediaType.APPLICATION_OCTET_STREAM_TYPE;
        }
        invocation.setEntity(entity, NO_ANNOTATIONS, type);
    }

    /** Under its real type, the bytes would be encoded again by whichever writer claims that type. */
    void afterFilters(ClientRequestContext invocation) {
        if (invocation.getEntity() instanceof byte[] bytes && Objects.equals(invocation.getMediaType(), type)) {
            invocation.setEntity(bytes, NO_ANNOTATIONS, MediaType.APPLICATION_OCTET_STREAM_TYPE);
        }
    }

    /**
     * There is a connection, but nothing has been written.
     *
     * @param configured from {@code quarkus.rest-client.headers}
     * @throws IllegalStateException if the request must not be sent on this connection
     */
    void connected(HttpClientRequest connected, Map<String, String> configured) {
        MultivaluedMap<String, Object> sent = Objects.requireNonNull(headers);
        configured.forEach((name, value) -> {
            boolean followsFromBody = request.payload() instanceof OutgoingBody.Streamed
                    && name.equalsIgnoreCase(HeaderRules.CONTENT_TYPE);
            if (!settings.chosenHeaders.contains(name) && !followsFromBody) {
                sent.putSingle(name, value);
            }
        });
        if (request.foreign()) {
            List.copyOf(sent.keySet()).stream()
                    .filter(HeaderRules::isCredential)
                    .forEach(sent::remove);
        }
        if (request.uri().getHost() == null) {
            String host = RequestUrls.host(request.uri());
            if (!connected.getURI().startsWith("/")) {
                throw new IllegalStateException("The host " + host
                        + " has an underscore, so it is called by its address,"
                        + " which would go through the proxy. Add " + address.getHost() + " to non-proxy-hosts, or give"
                        + " the service a name without an underscore.");
            }
            connected.authority(HostAndPort.create(host, RequestUrls.port(request.uri())));
        }
    }
}
