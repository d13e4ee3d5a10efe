package io.quarkiverse.cerebral.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the messages that docs/troubleshooting.md quotes the same as those in the sources. */
class TroubleshootingTest {

    /** Comments and characters are matched too, so that a quote in them opens no string. */
    private static final Pattern TOKEN = Pattern.compile(
            "(?s)//[^\n]*|/\\*.*?\\*/|'(?:\\\\.|[^'])'|\"((?:\\\\.|[^\"\\\\])*+)\"(\\s*\\+\\s*(?=\"))?");

    @Test
    void eachQuotedMessageIsInTheSources() throws IOException {
        List<String> sources = new ArrayList<>();
        for (String module : List.of("runtime", "deployment")) {
            try (Stream<Path> files = Files.walk(Manual.ROOT.resolve(module + "/src/main/java"))) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    sources.add(stringsOf(Files.readString(file)));
                }
            }
        }
        List<String> quotes = Files.readAllLines(Manual.ROOT.resolve("docs/troubleshooting.md")).stream()
                .filter(line -> line.startsWith("> "))
                .map(line -> line.substring(2))
                .toList();

        assertThat(quotes).isNotEmpty();
        assertThat(quotes.stream().filter(quote -> sources.stream().noneMatch(strings -> says(strings, quote))))
                .as("Messages that no source has")
                .isEmpty();
    }

    @Test
    void aQuoteMustBeInTheStringsAndInOrder() {
        String strings = stringsOf("""
                char quote = '"'; // There is no "spoon".
                fail("There is" + " no \\"" + name + "\\". Add it.");
                """);

        assertThat(says(strings, "There is no \"…\". Add it.")).isTrue();
        assertThat(says(strings, "There is no \"…\". Remove it.")).isFalse();
        assertThat(says(strings, "Add it. … There is no")).isFalse();
        assertThat(says(strings, "spoon")).isFalse();
    }

    /** The string literals, one on each line, with those joined that a plus sign joins. */
    private static String stringsOf(String source) {
        return TOKEN.matcher(source)
                .results()
                .filter(token -> token.group(1) != null)
                .map(token -> token.group(1).replace("\\\"", "\"") + (token.group(2) == null ? "\n" : ""))
                .collect(Collectors.joining());
    }

    private static boolean says(String strings, String quote) {
        int at = 0;
        for (String piece : Arrays.stream(quote.split("…")).map(String::strip).toList()) {
            at = strings.indexOf(piece, at);
            if (at < 0) {
                return false;
            }
            at += piece.length();
        }
        return true;
    }
}
