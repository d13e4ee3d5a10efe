package io.quarkiverse.cerebral.conformance;

import io.quarkus.test.junit.QuarkusTest;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

@QuarkusTest
class HttpConformanceTest {

    @TestFactory
    Stream<DynamicTest> http() throws Exception {
        return ConformanceTest.cases("http");
    }
}
