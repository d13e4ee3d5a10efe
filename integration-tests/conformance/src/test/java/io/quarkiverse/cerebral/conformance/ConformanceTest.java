package io.quarkiverse.cerebral.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class ConformanceTest {

    @TestFactory
    Stream<DynamicTest> engine() throws Exception {
        return cases("engine");
    }

    @TestFactory
    Stream<DynamicTest> url() throws Exception {
        return cases("url");
    }

    @TestFactory
    Stream<DynamicTest> router() throws Exception {
        return cases("router");
    }

    @Test
    void aCaseThatCrashesDoesNotStopTheNext(@TempDir Path folder) throws Exception {
        Path cases = Files.writeString(folder.resolve("cases"), """
                {"id":"a","kind":"url","given":{"op":"parse","pattern":"/(","url":"/"}}
                {"id":"b","kind":"url","given":{"op":"parse","pattern":"/x","url":"/"}}
                """);
        Path out = folder.resolve("out");

        Runner.main(new String[] {cases.toString(), out.toString()});

        List<JsonNode> results = Cases.read(out);
        assertThat(results.get(0).at("/actual/crashed").asText()).contains("never closed");
        assertThat(results.get(1)).isEqualTo(Cases.JSON.readTree("{\"id\":\"b\",\"actual\":{\"match\":false}}"));
    }

    static Stream<DynamicTest> cases(String kind) throws Exception {
        List<JsonNode> cases = Cases.read(Path.of(
                ConformanceTest.class.getResource("/cases/" + kind + ".jsonl").toURI()));
        assertThat(cases).isNotEmpty();
        Runner runner = new Runner();
        return cases.stream()
                .map(testCase -> dynamicTest(
                        testCase.path("id").asText() + ": "
                                + testCase.path("about").asText(),
                        () -> check(testCase, runner.run(testCase))))
                .onClose(runner::close);
    }

    private static void check(JsonNode testCase, JsonNode result) {
        ObjectNode expected = testCase.get("expect").deepCopy();
        ObjectNode actual = result.deepCopy();
        String report = testCase.path("id") + "\nexpected " + expected + "\nactual   " + actual;
        if (expected.path("rejected").asBoolean()) {
            assertThat(actual.path("rejected").asBoolean()
                            || !actual.path("errors").isEmpty())
                    .withFailMessage(() -> report)
                    .isTrue();
            return;
        }
        for (var most : expected.path("maxComputes").properties()) {
            assertThat(actual.path("maxComputes").path(most.getKey()).asInt(Integer.MAX_VALUE))
                    .withFailMessage(() -> report)
                    .isLessThanOrEqualTo(most.getValue().asInt());
        }
        expected.remove("maxComputes");
        actual.remove("maxComputes");
        assertThat(expected.equals(ConformanceTest::compareScalars, actual))
                .withFailMessage(() -> report)
                .isTrue();
    }

    /** JavaScript has one kind of number, so 1 equals 1.0. */
    private static int compareScalars(JsonNode a, JsonNode b) {
        if (a.isNumber() && b.isNumber()) {
            return a.decimalValue().compareTo(b.decimalValue());
        }
        return a.equals(b) ? 0 : 1;
    }
}
