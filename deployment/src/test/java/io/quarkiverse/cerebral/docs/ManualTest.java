package io.quarkiverse.cerebral.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualTest {

    private static final Pattern CODE = Pattern.compile("(?s)```.*?```|`[^`\n]*`");
    private static final Pattern LOCAL_LINK = Pattern.compile("]\\((?![a-z]+:)([^)#]*)(?:#([^)]+))?\\)");

    static Stream<Named<Path>> pages() throws IOException {
        return Manual.pages().stream()
                .map(page -> Named.of(Manual.ROOT.relativize(page).toString(), page));
    }

    @ParameterizedTest
    @MethodSource("pages")
    void codeIsThatOfTheSources(Path page) throws IOException {
        String expected = Snippets.fill(Files.readString(page), Manual.ROOT);
        if (Manual.UPDATE) {
            Files.writeString(page, expected);
        }
        assertThat(page).as("To copy the code again, " + Manual.HOW_TO_UPDATE).hasContent(expected);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void linksLeadSomewhere(Path page) throws IOException {
        String prose = CODE.matcher(Files.readString(page)).replaceAll("");
        for (var link : LOCAL_LINK.matcher(prose).results().toList()) {
            Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
            assertThat(target).exists();
            if (link.group(2) != null) {
                assertThat(anchors(target))
                        .as("headings of " + target.getFileName())
                        .contains(link.group(2));
            }
        }
    }

    @Test
    void theReadmeLinksEveryPageAndExample() throws IOException {
        String readme = Files.readString(Manual.ROOT.resolve("README.md"));
        for (Path page : Manual.pages()) {
            if (page.getParent().endsWith("docs")) {
                assertThat(readme).contains("](docs/" + page.getFileName() + ")");
            }
        }
        try (Stream<Path> folders = Files.list(Manual.ROOT.resolve("examples"))) {
            folders.filter(folder -> Files.exists(folder.resolve("pom.xml")))
                    .forEach(example -> assertThat(readme).contains("](examples/" + example.getFileName()));
        }
    }

    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void aStaleBlockIsReplaced(@TempDir Path root) throws IOException {
        Files.writeString(root.resolve("A.java"), "class A {\n    // tag::x[]\n    int x;\n    // end::x[]\n}\n");

        assertThat(Snippets.fill("<!-- snippet: A.java#x -->\n```java\nlong x;\n```\n", root))
                .isEqualTo("<!-- snippet: A.java#x -->\n```java\nint x;\n```\n");
    }

    @Test
    void javaWithoutASourceIsRefused(@TempDir Path root) {
        assertThatThrownBy(() -> Snippets.fill("Text\n```java\nint x;\n```\n", root))
                .hasMessageStartingWith("The Java block at line 2 has no source.");
    }
}
