package io.quarkiverse.cerebral.runtime.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.FileValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** Writes the body of an upload, as a browser writes a multipart form. The REST client's own has no length, and no way to report progress. */
final class MultipartBody {

    static final String BINARY = "application/octet-stream";

    private final String boundary = "cerebral-" + UUID.randomUUID();
    private final List<OutgoingBody.Piece> pieces = new ArrayList<>();

    MultipartBody(Object files, CallSettings settings, BodyEncoder bodies) {
        Collection<?> all = files instanceof Collection<?> several ? several : Collections.singleton(files);
        for (Object candidate : all) {
            if (!(candidate instanceof FileValue file)) {
                throw new IllegalArgumentException("Only a file value can be uploaded, but this is "
                        + (candidate == null ? "null" : BodyEncoder.kindOf(candidate))
                        + ". Use a file from a form, or FileValue.of.");
            }
            add(head(settings.fileField) + "; filename=\"" + escaped(file.name()) + "\"\r\nContent-Type: "
                    + typeOf(file) + "\r\n\r\n");
            pieces.add(new OutgoingBody.OnDisk(file.path(), file.size()));
            add("\r\n");
        }
        if (settings.data != null) {
            bodies.fields(settings.data, "The option data").forEach((name, value) -> {
                if (value != null) {
                    boolean nested = value instanceof Map || value instanceof List;
                    add(head(name.toString()) + "\r\n\r\n" + (nested ? bodies.json(value) : BodyEncoder.text(value))
                            + "\r\n");
                }
            });
        }
        add("--" + boundary + "--\r\n");
    }

    String contentType() {
        return "multipart/form-data; boundary=" + boundary;
    }

    OutgoingBody payload() {
        return new OutgoingBody.Streamed(pieces);
    }

    /** The type came from whoever sent us the file, so it is used only if it is fit for a header. */
    static String typeOf(FileValue file) {
        return file.type().matches("[!-~][ -~]*") ? file.type() : BINARY;
    }

    private String head(String field) {
        return "--" + boundary + "\r\nContent-Disposition: form-data; name=\"" + escaped(field) + "\"";
    }

    // Browsers leave a backslash, but to many parsers one at the end escapes the closing quote.
    private static String escaped(String name) {
        return name.replace("\"", "%22")
                .replace("\r", "%0D")
                .replace("\n", "%0A")
                .replace("\\", "%5C");
    }

    private void add(String text) {
        pieces.add(new OutgoingBody.Bytes(text.getBytes(UTF_8)));
    }
}
