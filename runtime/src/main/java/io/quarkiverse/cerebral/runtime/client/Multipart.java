package io.quarkiverse.cerebral.runtime.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.FileValue;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;

/** A multipart form as a browser writes it. The REST client's own has no length, and no way to report progress. */
final class Multipart {

    static final String BINARY = "application/octet-stream";

    private final String boundary = "cerebral-" + UUID.randomUUID();
    private final List<Payload.Piece> pieces = new ArrayList<>();

    Multipart(Object files, Settings settings, Bodies bodies) {
        Collection<?> all = files instanceof Collection<?> several ? several : Collections.singleton(files);
        for (Object candidate : all) {
            if (!(candidate instanceof FileValue file)) {
                throw new IllegalArgumentException("Only a file value can be uploaded, but this is "
                        + (candidate == null ? "null" : Bodies.kindOf(candidate))
                        + ". Use a file from a form, or FileValue.of.");
            }
            add(head(settings.fileField) + "; filename=\"" + escaped(file.name()) + "\"\r\nContent-Type: "
                    + typeOf(file) + "\r\n\r\n");
            pieces.add(new Payload.OnDisk(file.path(), file.size()));
            add("\r\n");
        }
        if (settings.data != null) {
            bodies.fields(settings.data, "The option data").forEach((name, value) -> {
                if (value != null) {
                    boolean nested = value instanceof Map || value instanceof List;
                    add(head(name.toString()) + "\r\n\r\n" + (nested ? bodies.json(value) : Bodies.text(value))
                            + "\r\n");
                }
            });
        }
        add("--" + boundary + "--\r\n");
    }

    String contentType() {
        return "multipart/form-data; boundary=" + boundary;
    }

    Payload payload() {
        return new Payload.Streamed(pieces);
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
        pieces.add(new Payload.Bytes(text.getBytes(UTF_8)));
    }
}
