package io.quarkiverse.cerebral.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The Markdown pages of the project. */
final class Manual {

    static final Path ROOT =
            Path.of(System.getProperty("project.root", "..")).toAbsolutePath().normalize();

    /** With {@code -Ddocs.update}, tests write what is generated instead of comparing it. */
    static final boolean UPDATE = System.getProperty("docs.update") != null;

    static final String HOW_TO_UPDATE = "run the test with -Ddocs.update";

    private Manual() {}

    static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>();
        for (String folder : List.of("", "docs", "examples")) {
            try (Stream<Path> files = Files.list(ROOT.resolve(folder))) {
                files.filter(file -> file.toString().endsWith(".md")).sorted().forEach(pages::add);
            }
        }
        return pages;
    }
}
