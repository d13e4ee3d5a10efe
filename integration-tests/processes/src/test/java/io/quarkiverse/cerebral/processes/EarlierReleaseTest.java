package io.quarkiverse.cerebral.processes;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.cerebral.support.TestRedis;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** This application beside an earlier release's build of it, on one Redis. docs/contributing.md says how to run it. */
@EnabledIfSystemProperty(
        named = "release.build",
        matches = ".+",
        disabledReason = "needs the build of an earlier release")
class EarlierReleaseTest {

    private final HttpVisitor visitor = new HttpVisitor();

    @Test
    void eachReadsWhatTheOtherStoresAlsoSideBySide(@TempDir Path folder) throws Exception {
        try (TestRedis redis = new TestRedis(folder);
                AppProcess earlier = start(System.getProperty("release.build"), redis, folder)) {
            for (String book : Writers.BOOKS) {
                assertThat(visitor.signal(earlier, book + ".recorded", "first")).isEqualTo(200);
            }
            try (AppProcess present = start("redis", redis, folder)) {
                assertThat(visitor.signal(present, "library.announced", "keyed"))
                        .isEqualTo(200);
                Writers writers = new Writers(visitor, earlier, present);
                try (writers) {
                    for (int i = 0; i < 10; i++) {
                        writers.awaitProgress(earlier);
                        writers.awaitProgress(present);
                    }
                }
                for (String book : Writers.BOOKS) {
                    // A long entry makes its node write a new snapshot, which the other has to follow.
                    for (AppProcess node : List.of(present, earlier, present)) {
                        String entry = "x"
                                .repeat(1000
                                        + String.join("", visitor.read(node, book))
                                                        .length()
                                                * 3);
                        assertThat(visitor.signal(node, book + ".recorded", entry))
                                .isEqualTo(200);
                        assertThat(visitor.signal(node, book + ".recorded", "after " + entry.length()))
                                .isEqualTo(200);
                    }
                    assertThat(visitor.read(earlier, book))
                            .startsWith("first")
                            .doesNotHaveDuplicates()
                            .containsAll(writers.acknowledged(book))
                            .isEqualTo(visitor.read(present, book));
                }

                List<List<String>> stored = books(present);
                earlier.restart();
                present.restart();
                assertThat(books(earlier)).isEqualTo(stored);
                assertThat(books(present)).isEqualTo(stored);
                assertThat(visitor.read(present, "shelves/even")).containsExactly("keyed");
            }
        }
    }

    private List<List<String>> books(AppProcess node) {
        return Writers.BOOKS.stream().map(book -> visitor.read(node, book)).toList();
    }

    private static AppProcess start(String build, TestRedis redis, Path folder) {
        return new AppProcess(build, folder, "-Dquarkus.redis.hosts=" + redis.url()).ready();
    }
}
