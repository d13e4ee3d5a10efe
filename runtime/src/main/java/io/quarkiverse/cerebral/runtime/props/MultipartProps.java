package io.quarkiverse.cerebral.runtime.props;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.quarkiverse.cerebral.FileValue;
import io.quarkiverse.cerebral.runtime.url.PercentEncoding;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.logging.Logger;
import org.jboss.resteasy.reactive.common.util.CaseInsensitiveMap;
import org.jboss.resteasy.reactive.server.core.multipart.MultipartParser;
import org.jspecify.annotations.Nullable;

/** Reads a {@code multipart/form-data} body piece by piece, with its files going to disk. Every method blocks. */
public final class MultipartProps {

    private static final Logger LOG = Logger.getLogger(MultipartProps.class);

    private final PropsLimits limits;
    private final Path directory;
    private final @Nullable Charset charset;
    private final FormProps form;
    private final MultipartParser.ParseState parser;
    private final List<Path> files = new ArrayList<>();
    private @Nullable Part part;
    private long bytesOutsideFiles;
    private boolean discarded;

    /**
     * @param directory where files are put, under names of our own
     * @throws InvalidPropsException if the content type has no boundary or an unknown charset
     */
    public MultipartProps(HeaderValue contentType, PropsLimits limits, Path directory) {
        String boundary = contentType.parameter("boundary");
        if (boundary == null || boundary.isEmpty()) {
            throw InvalidPropsException.malformed(
                    "The Content-Type multipart/form-data has no boundary. Let the client set that header itself");
        }
        this.limits = limits;
        this.directory = directory;
        this.charset = BodyText.charset(contentType.parameter("charset"));
        this.form = new FormProps(limits);
        this.parser = MultipartParser.beginParse(new Parts(), boundary.getBytes(ISO_8859_1), UTF_8.name());
    }

    /** Reads the next bytes of the body. */
    public synchronized void feed(byte[] bytes) {
        if (discarded) {
            return;
        }
        bytesOutsideFiles += bytes.length;
        try {
            parser.parse(ByteBuffer.wrap(bytes));
        } catch (IOException | MultipartParser.MalformedMessageException e) {
            throw malformed("it has a part that cannot be read");
        }
        limits.checkSize(bytesOutsideFiles);
    }

    /** How many of the bytes so far are kept in memory. */
    public synchronized long textSize() {
        return bytesOutsideFiles;
    }

    /** The props, once the whole body was fed. */
    public synchronized Map<String, @Nullable Object> props() {
        if (!parser.isComplete()) {
            throw malformed("it ends before its closing boundary");
        }
        return form.props();
    }

    /** Deletes the files that are still where they were put, and ignores what is fed later. */
    public synchronized void discard() {
        discarded = true;
        try {
            if (part != null) {
                part.content.close();
            }
        } catch (IOException e) {
            LOG.debug("Cannot close an upload", e);
        }
        for (Path file : files) {
            try {
                Files.deleteIfExists(file);
            } catch (IOException e) {
                LOG.warnf(e, "Cannot delete the upload %s", file);
            }
        }
    }

    private static InvalidPropsException malformed(String reason) {
        return InvalidPropsException.malformed("The body is not valid multipart/form-data: " + reason);
    }

    /** Browsers escape only these in a name. */
    private static String unescaped(String name) {
        return name.replace("%22", "\"").replace("%0D", "\r").replace("%0A", "\n");
    }

    /** The last segment of what the sender calls the file, or null for a part that is no file. */
    private static @Nullable String fileName(HeaderValue disposition) {
        String extended = disposition.parameter("filename*");
        String plain = disposition.parameter("filename");
        String name =
                extended == null ? null : PercentEncoding.decode(extended.substring(extended.lastIndexOf('\'') + 1));
        if (name == null && plain != null) {
            name = unescaped(plain);
        }
        return name == null ? null : name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    private record Part(
            String name,
            @Nullable String type,
            @Nullable String fileName,
            @Nullable Path file,
            OutputStream content) {}

    /** A fault of the disk is ours, so it is unchecked, and never taken for one of the client's. */
    private final class Parts implements MultipartParser.PartHandler {

        @Override
        public void beginPart(CaseInsensitiveMap<String> headers) {
            HeaderValue disposition = HeaderValue.of(headers.getFirst("Content-Disposition"));
            String name = disposition.parameter("name");
            if (name == null) {
                throw malformed("it has a part without a name");
            }
            String transfer = HeaderValue.of(headers.getFirst("Content-Transfer-Encoding"))
                    .value();
            if (transfer.equals("base64") || transfer.equals("quoted-printable")) {
                throw InvalidPropsException.unsupported(
                        "A part has the Content-Transfer-Encoding " + transfer + ". Send its bytes as they are");
            }
            String type = headers.getFirst("Content-Type");
            String fileName = fileName(disposition);
            if (fileName == null) {
                part = new Part(unescaped(name), type, null, null, new ByteArrayOutputStream());
                return;
            }
            limits.checkFiles(files.size() + 1);
            try {
                Path file = Files.createTempFile(Files.createDirectories(directory), "cerebral-", ".upload");
                files.add(file);
                part = new Part(unescaped(name), type, fileName, file, Files.newOutputStream(file));
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot store an upload in " + directory, e);
            }
        }

        @Override
        public void data(ByteBuffer buffer) {
            Part current = Objects.requireNonNull(part);
            byte[] bytes = new byte[buffer.remaining()];
            buffer.get(bytes);
            if (current.file != null) {
                bytesOutsideFiles -= bytes.length;
            }
            try {
                current.content.write(bytes);
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot write the upload " + current.file, e);
            }
        }

        @Override
        public void endPart() {
            Part done = Objects.requireNonNull(part);
            if (done.file == null || done.fileName == null) {
                Charset own = BodyText.charset(HeaderValue.of(done.type).parameter("charset"));
                byte[] text = ((ByteArrayOutputStream) done.content).toByteArray();
                form.add(done.name, BodyText.decode(text, own != null ? own : charset != null ? charset : UTF_8));
                return;
            }
            try {
                done.content.close();
            } catch (IOException e) {
                throw new UncheckedIOException("Cannot write the upload " + done.file, e);
            }
            FileValue file =
                    FileValue.of(done.file, done.fileName, done.type == null ? "application/octet-stream" : done.type);
            // A file input that was left alone is sent with no name and no content.
            if (file.size() > 0 || !file.name().isEmpty()) {
                form.add(done.name, file);
            }
        }
    }
}
