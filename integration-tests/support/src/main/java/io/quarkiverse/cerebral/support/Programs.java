package io.quarkiverse.cerebral.support;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds installed programs. */
final class Programs {

    private Programs() {}

    /** The first of the names that one of the folders of a PATH holds. */
    static Optional<Path> find(@Nullable String path, List<String> names) {
        return names.stream()
                .flatMap(name -> Arrays.stream((path == null ? "" : path).split(File.pathSeparator))
                        .filter(folder -> !folder.isEmpty())
                        .map(folder -> Path.of(folder, name)))
                .filter(Programs::isProgram)
                .findFirst();
    }

    static boolean isProgram(Path file) {
        return Files.isRegularFile(file) && Files.isExecutable(file);
    }
}
