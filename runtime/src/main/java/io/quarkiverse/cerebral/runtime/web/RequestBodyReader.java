package io.quarkiverse.cerebral.runtime.web;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.memory.MemoryBudget;
import io.quarkiverse.cerebral.runtime.props.FormProps;
import io.quarkiverse.cerebral.runtime.props.HeaderValue;
import io.quarkiverse.cerebral.runtime.props.InvalidPropsException;
import io.quarkiverse.cerebral.runtime.props.JsonProps;
import io.quarkiverse.cerebral.runtime.props.MultipartProps;
import io.quarkiverse.cerebral.runtime.props.PropsLimits;
import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.vertx.http.runtime.VertxHttpConfig;
import io.smallrye.mutiny.Uni;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.ext.web.FileUpload;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Reads props from a JSON, form or multipart body. Vert.x's own body handler is not used: it knows no byte-order mark, and
 * refuses a field of more than two kilobytes.
 */
@Singleton
public class RequestBodyReader {

    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String MULTIPART = "multipart/form-data";

    private final PropsLimits limits;
    private final long maxBodySize;
    private final Path uploads;
    private final MemoryBudget budget;

    RequestBodyReader(PropsLimits limits, VertxHttpConfig config, MemoryBudget budget) {
        this.budget = budget;
        this.limits = limits;
        this.maxBodySize =
                config.limits().maxBodySize().map(MemorySize::asLongValue).orElse(Long.MAX_VALUE);
        this.uploads = Path.of(config.body().uploadsDirectory());
    }

    /** Whether an HTML form could have sent this request. */
    static boolean isForm(RoutingContext http) {
        String type = contentType(http).value();
        return type.equals(FORM) || type.equals(MULTIPART);
    }

    /**
     * Reads the body, not yet converted to declared props. Uploaded files are deleted when the response ends. Fails with an
     * {@link InvalidPropsException} for a body that the client got wrong.
     */
    public Uni<Map<String, @Nullable Object>> read(RoutingContext http) {
        return Uni.createFrom().deferred(() -> {
            HeaderValue type = contentType(http);
            String encoding = http.request().getHeader(HttpHeaders.CONTENT_ENCODING);
            if (encoding != null && !encoding.equalsIgnoreCase("identity")) {
                throw InvalidPropsException.unsupported(
                        "The body is compressed, but quarkus.http.enable-decompression is not set");
            }
            if (http.request().isEnded() || http.body().available()) {
                return Uni.createFrom().item(alreadyRead(http, type));
            }
            RequestBodyStream body = new RequestBodyStream(http, maxBodySize, budget);
            return type.value().equals(MULTIPART)
                    ? body.multipart(new MultipartProps(type, limits, uploads))
                    : body.whole(limits).map(bytes -> parse(bytes, type));
        });
    }

    private Map<String, @Nullable Object> parse(byte[] body, HeaderValue type) {
        if (type.value().equals(FORM)) {
            return FormProps.parse(body, type.parameter("charset"), limits);
        }
        if (body.length == 0
                || type.value().equals("application/json")
                || type.value().endsWith("+json")) {
            return JsonProps.parse(body, type.parameter("charset"), limits);
        }
        throw InvalidPropsException.unsupported(
                "The Content-Type must be application/json, " + FORM + " or " + MULTIPART);
    }

    /** Another extension, such as reactive routes with a filter, has had Vert.x read every body. */
    private Map<String, @Nullable Object> alreadyRead(RoutingContext http, HeaderValue type) {
        if (!type.value().equals(MULTIPART)) {
            Buffer body = http.body().buffer();
            return parse(body == null ? new byte[0] : body.getBytes(), type);
        }
        FormProps form = new FormProps(limits);
        long size = 0;
        for (Map.Entry<String, String> field : http.request().formAttributes()) {
            size += field.getKey().length() + field.getValue().length();
            limits.checkSize(size);
            form.add(field.getKey(), field.getValue());
        }
        for (FileUpload upload : http.fileUploads()) {
            if (upload.size() > 0 || !upload.fileName().isEmpty()) {
                form.add(
                        upload.name(),
                        FileValue.of(Path.of(upload.uploadedFileName()), upload.fileName(), upload.contentType()));
            }
        }
        return form.props();
    }

    private static HeaderValue contentType(RoutingContext http) {
        return HeaderValue.of(http.request().getHeader(HttpHeaders.CONTENT_TYPE));
    }
}
