package io.quarkiverse.cerebral.testing;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.List;
import java.util.Properties;

/** The settings of a test that runs without Quarkus: a system property, else {@code application.properties}. */
final class TestConfig {

    private static final String STRICT = "quarkus.cerebral.strict";

    private TestConfig() {}

    static boolean isStrict() {
        Properties file = new Properties();
        try {
            // The test's own resources come first, and win.
            List<URL> found = Collections.list(
                    Thread.currentThread().getContextClassLoader().getResources("application.properties"));
            Collections.reverse(found);
            for (URL url : found) {
                try (InputStream in = url.openStream()) {
                    file.load(in);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Boolean.parseBoolean(
                System.getProperty(STRICT, file.getProperty("%test." + STRICT, file.getProperty(STRICT, "false")))
                        .strip());
    }
}
