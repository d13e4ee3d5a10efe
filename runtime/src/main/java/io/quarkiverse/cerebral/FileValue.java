package io.quarkiverse.cerebral;

import io.quarkiverse.cerebral.runtime.tree.Dict;
import io.quarkiverse.cerebral.runtime.tree.Opaque;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A file in props or request state. Only an upload or {@link #of} makes one, so nothing that a client writes can name a file
 * on the server. Immutable. As JSON it shows its name, type and size.
 *
 * <p>An uploaded file is deleted when its request or live page ends: move or copy it to keep it.
 */
public final class FileValue extends Opaque {

    private final Path path;
    private final String name;
    private final String type;
    private final long size;

    private FileValue(Path path, String name, String type, long size) {
        this.path = path;
        this.name = name;
        this.type = type;
        this.size = size;
    }

    /**
     * Refers to an existing file, without reading or copying it.
     *
     * @throws UncheckedIOException if its size cannot be read
     */
    public static FileValue of(Path path, String name, String type) {
        try {
            return new FileValue(path, name, type, Files.size(path));
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the file " + path, e);
        }
    }

    /** Where the content lies. */
    public Path path() {
        return path;
    }

    /** The name that the sender gave it. Do not trust it as a path. */
    public String name() {
        return name;
    }

    /** The media type that the sender gave it. */
    public String type() {
        return type;
    }

    /** The length in bytes. */
    public long size() {
        return size;
    }

    @Override
    protected Dict summary() {
        return Dict.of("name", name).with("type", type).with("size", size);
    }

    @Override
    public String toString() {
        return "file of " + size + " bytes";
    }
}
