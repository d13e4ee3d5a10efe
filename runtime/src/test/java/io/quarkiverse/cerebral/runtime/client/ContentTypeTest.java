package io.quarkiverse.cerebral.runtime.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.HexFormat;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContentTypeTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            application/json,application/json                   | application/json | UTF-8
            text/html, Application/JSON                         | application/json | UTF-8
            text/plain; charset=UTF-16BE, text/plain            | text/plain       | UTF-16BE
            text/plain; charset=UTF-16BE, text/html             | text/html        | UTF-8
            application/json, */*,                              | application/json | UTF-8
            text/plain; note="a,b/c; charset=x"; charset=latin1 | text/plain       | ISO-8859-1
            """)
    void theLastOfRepeatedTypesCounts(String header, String essence, String charset) {
        assertThat(ContentType.of(header)).isEqualTo(new ContentType(essence, Charset.forName(charset)));
    }

    @ParameterizedTest
    @CsvSource({
        "'', fffe6100ac20, a€",
        "UTF-8, feff006120ac, a€",
        "ISO-8859-1, efbbbfe282ac, €",
        "UTF-16, 6100ac20, a€",
        "UTF-16, 006120ac, a€",
        "ISO-8859-1, 80e59381, €å“\u0081",
        "us-ascii, 80, €",
        "ISO-8859-9, 80f0, €ğ",
        "Shift_JIS, 8740, ①",
        "GB2312, e946, 镕"
    })
    void textIsDecodedAsABrowserDoes(String label, String bytes, String text) {
        assertThat(ContentType.of("text/plain; charset=" + label)
                        .text(HexFormat.of().parseHex(bytes)))
                .isEqualTo(text);
    }
}
