package io.quarkiverse.cerebral.runtime.url;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternOrderTest {

    static List<UrlPattern> patterns(String spaced) {
        return Arrays.stream(spaced.split(" ")).map(UrlPattern::compile).toList();
    }

    @Test
    void moreSpecificPatternsComeFirstWhateverTheirOrder() {
        List<UrlPattern> expected = patterns("/u/new /u/:id.json /u/:id-x /u/:id(\\d{4}) /u/:id(\\d+) /u/:id(\\w+) "
                + "/u/:id/edit /u/:id /u /u/:path+/edit /u/:path+ /:artist-tickets /:artist-tickets(.*) /:page / /*");
        List<UrlPattern> shuffled = new ArrayList<>(expected);
        Collections.shuffle(shuffled, new Random(1));

        shuffled.sort(UrlPattern.SPECIFIC_FIRST);

        assertThat(shuffled).isEqualTo(expected);
        for (int index = 0; index < expected.size(); index++) {
            assertThat(PatternShadowing.hiding(expected.get(index), expected.subList(0, index)))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @CsvSource({
        "/u/:id /x, /U/:name/, [/u/:id]",
        "/u/:a(\\d+), /u/:b([0-9]+), [/u/:a(\\d+)]",
        "/u/:a([^/]+), /u/:b, [/u/:a([^/]+)]",
        "/a /a/new /a/:x, /a/:y?, '[/a, /a/:x]'",
        "/grid /list, /:mode(grid|list), '[/grid, /list]'",
        "/*, /a/:b, [/*]",
        "/a/:x, /a/:y?, []",
        "/grid, /:mode(grid|list), []",
        "/:a(\\pL+), /:b(\\pN+), []"
    })
    void namesWhatHidesAPattern(String earlier, String pattern, String hiding) {
        assertThat(PatternShadowing.hiding(UrlPattern.compile(pattern), patterns(earlier)))
                .hasToString(hiding);
    }

    @ParameterizedTest
    @CsvSource({
        "/area@/:id, /area777/5",
        "/api/:id(\\d+)/part@, /api/5/part777",
        "/:artist-show@, /madonna-show777",
        "/item@-:id, /ITEM777-5/",
        "/:lang?/page@, /page777",
        "/files@/*, /files777/a/b"
    })
    void oneOfAThousandPatternsIsTried(String shape, String path) {
        PatternIndex index = new PatternIndex(IntStream.range(0, 1_000)
                .mapToObj(number -> UrlPattern.compile(shape.replace("@", Integer.toString(number))))
                .toList());

        assertThat(index.candidates(path)).containsExactly(777);
    }
}
