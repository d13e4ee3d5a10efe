package io.quarkiverse.cerebral.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.opentest4j.TestAbortedException;

class BrowserLocatorTest {

    @TempDir
    Path folder;

    @Test
    void prefersTheConfiguredBrowserThenThePathThenPlaywrightsOwn() throws IOException {
        Path configured = program("mine");
        Path onPath = program("chromium");
        Path own = program("own");
        String path = folder.toString();

        assertThat(locate(Map.of("CEREBRAL_BROWSER", configured.toString(), "PATH", path)))
                .isEqualTo(configured);
        assertThat(locate(Map.of("PATH", path))).isEqualTo(onPath);
        assertThat(locate(Map.of())).isEqualTo(own);
    }

    @Test
    void aWrongConfiguredBrowserFails() {
        assertThatThrownBy(() -> locate(Map.of("CEREBRAL_BROWSER", "nowhere")))
                .isInstanceOf(AssertionError.class)
                .hasMessage("CEREBRAL_BROWSER is \"nowhere\", which is not an executable file.");
    }

    @Test
    void withoutABrowserTestsAreSkippedLoudly() {
        var shown = new ByteArrayOutputStream();
        var original = System.err;
        System.setErr(new PrintStream(shown));
        try {
            assertThatThrownBy(() -> locate(Map.of())).isInstanceOf(TestAbortedException.class);
        } finally {
            System.setErr(original);
        }
        assertThat(shown.toString(StandardCharsets.UTF_8)).contains("BROWSER TESTS ARE SKIPPED");
    }

    @Test
    void withoutABrowserTestsFailInContinuousIntegration() {
        assertThatThrownBy(() -> locate(Map.of("CI", "true")))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("may not be skipped");
    }

    private Path locate(Map<String, String> environment) {
        return BrowserLocator.locate(environment, () -> folder.resolve("own"));
    }

    private Path program(String name) throws IOException {
        Path file = Files.createFile(folder.resolve(name));
        assertThat(file.toFile().setExecutable(true)).isTrue();
        return file;
    }
}
