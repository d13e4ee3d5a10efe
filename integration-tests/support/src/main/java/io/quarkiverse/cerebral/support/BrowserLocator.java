package io.quarkiverse.cerebral.support;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.opentest4j.TestAbortedException;

/** Chooses the browser for tests: the configured one, else one on the PATH, else Playwright's own. */
final class BrowserLocator {

    private static final String CONFIGURED = "CEREBRAL_BROWSER";
    private static final List<String> NAMES =
            List.of("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge");
    private static final String MISSING = "No browser was found. Put Chromium or Chrome on the PATH, set " + CONFIGURED
            + " to its executable, or install Playwright's own (see docs/contributing.md).";

    private BrowserLocator() {}

    /** Without a browser, skips the calling test, or fails it when {@code CI} is true. */
    static Path locate(Map<String, String> environment, Supplier<Path> playwrightsOwn) {
        String configured = environment.getOrDefault(CONFIGURED, "");
        if (!configured.isBlank()) {
            if (!Programs.isProgram(Path.of(configured))) {
                throw new AssertionError(CONFIGURED + " is \"" + configured + "\", which is not an executable file.");
            }
            return Path.of(configured);
        }
        Optional<Path> found = Programs.find(environment.get("PATH"), NAMES)
                .or(() -> Optional.of(playwrightsOwn.get()).filter(Programs::isProgram));
        if (found.isPresent()) {
            return found.get();
        }
        if (Boolean.parseBoolean(environment.get("CI"))) {
            throw new AssertionError(MISSING + " With CI=true, browser tests may not be skipped.");
        }
        String rule = "!".repeat(100);
        System.err.printf("%n%s%n!!! BROWSER TESTS ARE SKIPPED%n!!! %s%n%s%n%n", rule, MISSING, rule);
        throw new TestAbortedException(MISSING);
    }
}
