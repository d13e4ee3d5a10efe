package io.quarkiverse.cerebral.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class ConfigurationReferenceTest {

    private static final String MARKER = "<!-- The rest is generated from the config classes. -->\n";

    @Test
    void listsEveryKeyWithItsDefault() throws Exception {
        Path page = Manual.ROOT.resolve("docs/configuration.md");
        String text = Files.readString(page);
        assertThat(text).contains(MARKER);

        String expected = text.substring(0, text.indexOf(MARKER)) + MARKER + ConfigurationReference.tables();
        if (Manual.UPDATE) {
            Files.writeString(page, expected);
        }
        assertThat(page).as("To generate it again, " + Manual.HOW_TO_UPDATE).hasContent(expected);
    }
}
