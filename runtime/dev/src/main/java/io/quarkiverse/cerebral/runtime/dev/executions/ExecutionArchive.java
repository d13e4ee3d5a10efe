package io.quarkiverse.cerebral.runtime.dev.executions;

import io.quarkiverse.cerebral.runtime.dev.history.ExecutionRecord;
import io.quarkiverse.cerebral.runtime.dev.history.History;
import io.quarkiverse.cerebral.runtime.dev.values.DebuggerException;
import io.quarkiverse.cerebral.runtime.dev.values.JsonFields;
import io.quarkiverse.cerebral.runtime.dev.values.JsonInput;
import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Json;
import io.quarkiverse.cerebral.runtime.types.Converter;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;

/** Writes executions to a file's text, and takes such a file back in parts. Thread-safe. */
public final class ExecutionArchive {

    static final String FORMAT = "quarkus-cerebral-executions";
    static final long VERSION = 1;

    private final History history;
    private final Converter converter;
    private ByteArrayOutputStream upload = new ByteArrayOutputStream();

    public ExecutionArchive(History history, Converter converter) {
        this.history = history;
        this.converter = converter;
    }

    public String export(List<ExecutionRecord> executions) {
        StringJoiner text = new StringJoiner(
                ",\n", "{\"format\":\"" + FORMAT + "\",\"version\":" + VERSION + ",\"executions\":[\n", "\n]}\n");
        long bytes = text.length();
        for (ExecutionRecord execution : executions.stream()
                .sorted(Comparator.comparingLong(each -> each.id))
                .toList()) {
            JsonFields described;
            synchronized (history) {
                described = ExecutionJson.forExport(history, execution);
            }
            String line = Json.write(converter.freeze(described, "the execution"));
            bytes += line.getBytes(StandardCharsets.UTF_8).length + 2;
            refuseLarger(bytes, "The export", " Narrow the list.");
            text.add(line);
        }
        return text.toString();
    }

    private void refuseLarger(long bytes, String what, String advice) {
        synchronized (history) {
            if (bytes > history.limits.bytes()) {
                throw new DebuggerException(what + " is larger than quarkus.cerebral.dev-ui.history-size, which is "
                        + history.limits.bytes() + " bytes." + advice);
            }
        }
    }

    /**
     * Takes the next part of a file. With the last, either all its executions are added or none.
     *
     * @return how many were added
     */
    public synchronized int receive(long size, long offset, String base64) {
        refuseLarger(Math.max(size, offset), "The file", "");
        if (offset == 0) {
            upload = new ByteArrayOutputStream();
        } else if (offset != upload.size()) {
            throw new DebuggerException("The import was interrupted by another, or by a reload. Try again.");
        }
        upload.writeBytes(Base64.getDecoder().decode(base64));
        if (upload.size() < size) {
            return 0;
        }
        byte[] bytes = upload.toByteArray();
        upload = new ByteArrayOutputStream();
        Dict file = JsonInput.object(decode(bytes), "The file");
        synchronized (history) {
            List<ExecutionRecord> executions = new ArchiveReader(history).read(file);
            executions.forEach(history::add);
            return executions.size();
        }
    }

    /** An editor or a shell on Windows may have saved it again, with a byte order mark. */
    private static String decode(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe && (bytes[1] & 0xfe) == 0xfe;
        String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }
}
