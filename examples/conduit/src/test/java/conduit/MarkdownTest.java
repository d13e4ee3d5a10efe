package conduit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MarkdownTest {

    @Test
    void onlyOrdinaryAddressesAreLinked() {
        assertThat(Markdown.toHtml("[a](https://example.org) [b](data:text/html,x) ![c](JaVaScRiPt:x) <b onclick=x>"))
                .contains("href=\"https://example.org\"", "&lt;b onclick=x&gt;")
                .doesNotContainIgnoringCase("data:", "javascript:");
    }

    @Test
    void nestingAsDeepAsTheEditorAllowsStillRenders() {
        assertThat(Markdown.toHtml(">".repeat(49_000) + " quoted")).contains("quoted");
        assertThat(Markdown.toHtml("*".repeat(24_000) + "loud" + "*".repeat(24_000)))
                .contains("loud");
    }
}
