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
        throw missing(environment, MISSING);
    }

    /** As {@link #locate}, for the tests that also run in Firefox. */
    static Path locateFirefox(Map<String, String> environment) {
        return Programs.find(environment.get("PATH"), List.of("firefox-esr", "firefox"))
                .orElseThrow(
                        () -> missing(environment, "Firefox was not found. Put firefox-esr or firefox on the PATH."));
    }

    private static TestAbortedException missing(Map<String, String> environment, String message) {
        if (Boolean.parseBoolean(environment.get("CI"))) {
            throw new AssertionError(message + " With CI=true, browser tests may not be skipped.");
        }
        String rule = "!".repeat(100);
        System.err.printf("%n%s%n!!! BROWSER TESTS ARE SKIPPED%n!!! %s%n%s%n%n", rule, message, rule);
        return new TestAbortedException(message);
    }
}
