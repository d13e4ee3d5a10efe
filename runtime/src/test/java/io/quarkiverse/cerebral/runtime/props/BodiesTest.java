package io.quarkiverse.cerebral.runtime.props;

import static io.quarkiverse.cerebral.runtime.props.PropsLimits.DEFAULTS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.cerebral.FileValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BodiesTest {

    private static final HeaderValue MULTIPART = HeaderValue.of("multipart/form-data;boundary=\"b\"");
    private static final PropsLimits SMALL = new PropsLimits(300, 1, 5, 3, 10, 10);

    @TempDir
    Path uploads;

    private static void assertRefused(ThrowingCallable call, int status, String message) {
        assertThatThrownBy(call)
                .hasMessageContaining(message)
                .isInstanceOfSatisfying(
                        InvalidPropsException.class,
                        refusal -> assertThat(refusal.status()).isEqualTo(status));
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false,",
        "UTF-8, true,",
        "UTF-8, true, ISO-8859-1",
        "UTF-16LE, true,",
        "UTF-16BE, true, utf-8",
        "UTF-16LE, false,",
        "UTF-16BE, false,",
        "UTF-16LE, false, utf-16",
        "UTF-32LE, true,",
        "UTF-32BE, false,",
        "windows-1252, false, Windows-1252"
    })
    void readsJsonInTheCharsetThatItShowsOrDeclares(String charset, boolean mark, String declared) {
        byte[] body = ((mark ? "\uFEFF" : "") + "{\"name\":\"Zoë €\"}\r\n").getBytes(Charset.forName(charset));

        assertThat(JsonProps.parse(body, declared, DEFAULTS)).isEqualTo(Map.of("name", "Zoë €"));
    }

    @Test
    void readsFormsInTheCharsetThatTheyShowOrDeclare() {
        Map<String, String> expected = Map.of("name", "Zoë 100%");

        assertThat(FormProps.parse("name=Zo%C3%AB+100%\r\n".getBytes(UTF_8), null, DEFAULTS))
                .isEqualTo(expected);
        assertThat(FormProps.parse("name=Zo%EB+100%25".getBytes(UTF_8), "latin1", DEFAULTS))
                .isEqualTo(expected);
        assertThat(FormProps.parse("\uFEFFname=Zoë+100%25".getBytes(UTF_16LE), null, DEFAULTS))
                .isEqualTo(expected);
        assertThat(FormProps.parse(
                        ("name=" + URLEncoder.encode("Zoë 100%", UTF_16)).getBytes(UTF_8), "UTF-16", DEFAULTS))
                .isEqualTo(expected);
    }

    @Test
    void neverGuessesACharset() {
        assertRefused(
                () -> JsonProps.parse("{\"a\":\"ë\"}".getBytes(ISO_8859_1), null, DEFAULTS), 400, "not valid UTF-8");
        assertRefused(() -> FormProps.parse("a=%EB".getBytes(UTF_8), null, DEFAULTS), 400, "name the charset");
        assertRefused(() -> JsonProps.parse(new byte[2], "ebcdic?", DEFAULTS), 415, "\"ebcdic?\" is not known");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"line":                  | 400 | not valid JSON at line 1, column 9
            [1]                       | 400 | must be a JSON object
            {} {}                     | 400 | goes on after its object has ended at line 1, column 4
            {"a":[[[1]]]}             | 400 | nested more than 3 deep (quarkus.cerebral.props.max-depth)
            {"a":[1,2,3,4,5]}         | 413 | more than 5 values (quarkus.cerebral.props.max-values)
            {"a":{"b":12345678901}}   | 400 | a.b: must not be a number of more than 10 characters
            {"a":[1e11]}              | 400 | a[0]: must not have an exponent beyond 10
            """)
    void refusesJsonSayingWhy(String body, int status, String message) {
        assertRefused(() -> JsonProps.parse(body, SMALL), status, message);
    }

    @Test
    void refusesFormsSayingWhy() {
        assertRefused(() -> FormProps.parse(new byte[301], null, SMALL), 413, "quarkus.cerebral.props.max-size");
        assertRefused(() -> FormProps.parse("a[b][c][d]=1".getBytes(UTF_8), null, SMALL), 400, "max-depth");
        assertRefused(() -> FormProps.parse("a&".repeat(6).getBytes(UTF_8), null, SMALL), 413, "max-values");
        assertRefused(() -> FormProps.parse("{\"a\":1}".getBytes(UTF_8), null, SMALL), 415, "looks like JSON");
    }

    private static String part(String parameters, String content) {
        return "--b\r\nContent-Disposition: form-data; " + parameters + "\r\n\r\n" + content + "\r\n";
    }

    private Map<String, Object> multipart(PropsLimits limits, String body) {
        MultipartProps parser = new MultipartProps(MULTIPART, limits, uploads);
        parser.feed(body.getBytes(UTF_8));
        return parser.props();
    }

    @Test
    void readsMultipartAsBrowsersSendIt() {
        Map<String, Object> props = multipart(
                DEFAULTS,
                part("name=\"line[name]\"", "Zoë")
                        + part(
                                "name=\"poster\"; filename=\"C:\\Users\\ann\\%22é%22; 1.png\"\r\nContent-Type: image/png",
                                "PNG")
                        + part("name=\"untouched\"; filename=\"\"", "")
                        + part("name=tags", "a")
                        + part("name=tags", "b")
                        + "--b--\r\n");

        assertThat(props)
                .containsOnlyKeys("line", "poster", "tags")
                .containsEntry("line", Map.of("name", "Zoë"))
                .containsEntry("tags", List.of("a", "b"));
        FileValue poster = (FileValue) props.get("poster");
        assertThat(poster.name()).isEqualTo("\"é\"; 1.png");
        assertThat(poster.type()).isEqualTo("image/png");
        assertThat(poster.path()).hasParent(uploads).hasContent("PNG");
    }

    @Test
    void refusesMultipartSayingWhy() {
        String file = part("name=a; filename=a", "x".repeat(1000));

        assertThat(multipart(SMALL, file + "--b--\r\n")).containsKey("a");
        assertRefused(() -> multipart(SMALL, file + file), 413, "quarkus.cerebral.props.max-files");
        assertRefused(() -> multipart(SMALL, part("name=a", "x".repeat(1000))), 413, "max-size");
        assertRefused(
                () -> multipart(SMALL, part("name=a\r\nContent-Transfer-Encoding: Base64", "QQ==")), 415, "base64");
        assertRefused(() -> multipart(SMALL, file), 400, "ends before its closing boundary");
        assertRefused(() -> multipart(SMALL, part("size=1", "")), 400, "a part without a name");
        assertRefused(
                () -> new MultipartProps(HeaderValue.of("multipart/form-data"), SMALL, uploads), 400, "no boundary");
    }

    @Test
    void aFileArrivesWholeHoweverTheBodyIsCut() throws IOException {
        Random random = new Random(1);
        List<String> pieces = List.of("\r", "\n", "\r\n", "-", "\r\n-", "\r\n--", "\r\n--bo", "b", "\u00ff", "\0");
        for (int round = 0; round < 300; round++) {
            StringBuilder content = new StringBuilder();
            random.ints(random.nextInt(12), 0, pieces.size()).forEach(i -> content.append(pieces.get(i)));
            byte[] body = (part("name=a; filename=a", content.toString()).replaceFirst("--b", "--bound")
                            + "--bound--\r\n")
                    .getBytes(ISO_8859_1);
            MultipartProps parser =
                    new MultipartProps(HeaderValue.of("multipart/form-data; boundary=bound"), DEFAULTS, uploads);
            for (int at = 0; at < body.length; ) {
                int end = Math.min(body.length, at + 1 + random.nextInt(9));
                parser.feed(Arrays.copyOfRange(body, at, end));
                at = end;
            }

            Path file = ((FileValue) parser.props().get("a")).path();
            assertThat(Files.readString(file, ISO_8859_1)).isEqualTo(content.toString());
            parser.discard();
            assertThat(uploads).isEmptyDirectory();
        }
    }

    @Test
    void damagedBodiesAreReadOrRefusedAndNothingElse() {
        Random random = new Random(2);
        String multipart = part("name=\"a[b]\"; filename*=UTF-8''%C3%A9\r\nContent-Transfer-Encoding: binary", "QUJD")
                + part("name=c\r\nContent-Type: text/plain; charset=utf-8", "d") + "--b--\r\n";
        int refused = 0;
        for (int round = 0; round < 3000; round++) {
            try {
                switch (round % 3) {
                    case 0 -> JsonProps.parse(damaged("{\"a\":[1.5e3,{\"b\":\"\\u00e9\"},null]}", random), null, SMALL);
                    case 1 -> FormProps.parse(damaged("a[0][b]=%C3%A9&a[]=1&c", random), null, DEFAULTS);
                    default -> {
                        MultipartProps parser = new MultipartProps(MULTIPART, DEFAULTS, uploads);
                        try {
                            parser.feed(damaged(multipart, random));
                            parser.props();
                        } finally {
                            parser.discard();
                        }
                    }
                }
            } catch (InvalidPropsException refusal) {
                refused++;
            }
        }
        assertThat(refused).isBetween(500, 2500);
        assertThat(uploads).isEmptyDirectory();
    }

    private static byte[] damaged(String text, Random random) {
        byte[] bytes = text.getBytes(UTF_8);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (byte each : bytes) {
            switch (random.nextInt(2 * bytes.length)) {
                case 0 -> out.write(random.nextInt(256));
                case 1 -> out.write(bytes, random.nextInt(bytes.length - 4), 4);
                case 2 -> {}
                default -> out.write(each);
            }
        }
        return out.toByteArray();
    }
}
