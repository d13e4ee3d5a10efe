package io.quarkiverse.cerebral.deployment.records;

import io.quarkus.test.QuarkusUnitTest;
import org.junit.jupiter.api.extension.RegisterExtension;

class RecordsWithJacksonSettingsTest extends GeneratedRecordsContract {

    @RegisterExtension
    static final QuarkusUnitTest app = new QuarkusUnitTest()
            .withApplicationRoot(jar -> jar.addClasses(LedgerModule.class, GeneratedRecordsContract.class))
            .overrideConfigKey("quarkus.jackson.property-naming-strategy", "SNAKE_CASE")
            .overrideConfigKey("quarkus.jackson.serialization-inclusion", "non-empty")
            .overrideConfigKey("quarkus.jackson.fail-on-unknown-properties", "true")
            .overrideConfigKey("quarkus.jackson.accept-case-insensitive-enums", "true")
            .overrideConfigKey("quarkus.jackson.timezone", "Europe/Oslo");
}
